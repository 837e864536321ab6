import {
  type CellChannel,
  type CountCells,
  checkSize,
  InputError,
  OptionError,
} from '@bayesblocks/core'
import { BYTES } from '../arrays/bytes'
import { checkPositive, checkRange, column, sortOrder, take } from '../arrays/columns'
import { joinEdges, ROUNDING, spansOf, widthsOf } from '../arrays/grid'

export interface Bins {
  /** One more than there are bins. Give these, or `starts` and `stops`. */
  edges?: ArrayLike<number>
  starts?: ArrayLike<number>
  stops?: ArrayLike<number>
  counts: ArrayLike<number>
  /** The live time of each bin; its width by default. A bin with none is a gap. */
  exposure?: ArrayLike<number>
  /** The counts of each channel or detector, and its own live time if it has one. */
  channels?: { name: string; counts: ArrayLike<number>; exposure?: ArrayLike<number> }[]
  /** The period of the clock. The odds and the methods built on them use it. */
  tick?: number
}

/** Edges printed with few digits can overlap by this share of a bin. */
const MOST_OVERLAP = 0.1

/**
 * Cells of binned counts. Bins may be uneven, empty, apart and in any order. Linear for sorted bins.
 *
 * @throws InputError for a negative count, a bin of no width, or bins that overlap.
 * @example
 * fromBins({ edges: [0, 1, 2, 4], counts: [7, 0, 31] })
 */
export function fromBins(bins: Bins): CountCells {
  const { tick } = bins
  checkPositive('tick', tick)
  const counts = column('counts', bins.counts, 'nonNegative')
  const size = counts.length
  checkSize(size, 'bins', size * BYTES.bin)
  const { starts, stops } = edgesOf(bins, size)
  const exposure = bins.exposure
    ? column('exposure', bins.exposure, 'nonNegative', size)
    : widthsOf(starts, stops)

  const order = sortOrder(starts)
  const rows = bins.exposure && exposure.includes(0) ? order.filter((i) => exposure[i] > 0) : order
  if (rows.length === 0) {
    throw new InputError(size === 0 ? 'There are no bins.' : 'No bin has any exposure.')
  }
  const cells: CountCells = {
    mode: 'bins',
    starts: take(starts, rows),
    stops: take(stops, rows),
    counts: take(counts, rows),
    exposure: take(exposure, rows),
    spans: new Float64Array(0),
    ...(tick !== undefined && { tick }),
    warnings: checkLayout(starts, stops, rows),
  }
  checkRange(cells.starts[0], cells.stops[rows.length - 1])
  joinEdges(cells.starts, cells.stops)
  cells.spans = spansOf(cells.exposure)
  if (bins.channels) cells.channels = bins.channels.map((one) => takeChannel(one, rows, size))

  if (rows.length < size) {
    const lost = counts.reduce((sum, count, i) => (exposure[i] > 0 ? sum : sum + count), 0)
    const held = lost > 0 ? `, with ${lost} counts,` : ''
    cells.warnings.push(
      `Left out ${size - rows.length} of ${size} bins${held} for having no exposure.`,
    )
  }
  if (!allWhole(cells.counts)) {
    cells.warnings.push(
      'Some counts are not whole, yet were given Poisson errors; rates and fluxes belong in measures.',
    )
  }
  return cells
}

function allWhole(counts: Float64Array): boolean {
  for (let i = 0; i < counts.length; i++) if (!Number.isInteger(counts[i])) return false
  return true
}

function edgesOf({ edges, starts, stops }: Bins, size: number) {
  if (edges ? starts || stops : !starts || !stops) {
    throw new OptionError('Give either `edges`, or `starts` and `stops`.')
  }
  if (edges) {
    const all = column('edges', edges, 'finite', size + 1)
    return { starts: all.subarray(0, size), stops: all.subarray(1) }
  }
  return {
    starts: column('starts', starts, 'finite', size),
    stops: column('stops', stops, 'finite', size),
  }
}

/** Refuses bins of no width and bins that overlap, and gives a warning for those that nearly do. */
function checkLayout(starts: Float64Array, stops: Float64Array, rows: Uint32Array): string[] {
  const describe = (row: number) => `row ${row + 1} (index ${row}, ${starts[row]} to ${stops[row]})`
  let widest = 0
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]
    const width = stops[row] - starts[row]
    if (width <= 0) throw new InputError(`The bin in ${describe(row)} must stop after it starts.`)
    if (i === 0) continue
    const earlier = rows[i - 1]
    const overlap =
      (stops[earlier] - starts[row]) / Math.min(width, stops[earlier] - starts[earlier])
    if (overlap > MOST_OVERLAP) {
      throw new InputError(
        `The bin in ${describe(row)} overlaps that in ${describe(earlier)}; no time may be counted twice.`,
      )
    }
    widest = Math.max(widest, overlap)
  }
  const share = `${(100 * widest).toPrecision(2)}%`
  return widest > ROUNDING ? [`Bins overlap by up to ${share}, which was taken as rounding.`] : []
}

function takeChannel(
  { name, counts, exposure }: NonNullable<Bins['channels']>[number],
  rows: Uint32Array,
  size: number,
): CellChannel {
  const taken = (what: string, values: ArrayLike<number>) =>
    take(column(`the ${what} of channel ${name}`, values, 'nonNegative', size), rows)
  return {
    name,
    counts: taken('counts', counts),
    ...(exposure && { exposure: taken('exposure', exposure) }),
  }
}
