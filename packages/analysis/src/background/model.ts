// Data against a model of their background: counts as multiples of it, measures less it.
import { bisect, type Cells } from '@bayesblocks/core'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { bareBins, bareGrid, type Contrast, spansOf, sumOf } from './contrast'
import type { Piece } from './spline'

/** A background, as a rate or value in each cell. */
export interface Model extends Pick<Contrast, 'variance' | 'notes'> {
  kind: 'model' | 'fit'
  levels: Float64Array
  /** What the data would be with no change in the source. */
  steady: Float64Array
}

const PIECES = 512

export function contrastModel(source: Cells, model: Model): Contrast {
  const { kind, levels, steady, variance, notes } = model
  if (source.mode === 'measures') {
    const sign = source.magnitude ? -1 : 1
    return {
      source,
      cells: { ...source, values: source.values.map((value, i) => value - steady[i]) },
      expected: levels,
      variance,
      netAt: (level, from, to) =>
        sign * (level + (sumOf(steady, from, to) - sumOf(levels, from, to)) / (to - from)),
      account: { kind },
      notes: [...notes, 'A block is a constant offset from that.'],
    }
  }
  const expected = times(levels, source.exposure)
  const exposure = times(steady, source.exposure)
  // Exposures keep their total, so that the odds keep their unit.
  const mean = sumOf(exposure) / sumOf(source.exposure)
  for (let i = 0; i < exposure.length; i++) exposure[i] /= mean
  const spans = source.mode === 'events' ? source.spans.slice() : spansOf(exposure)
  if (source.mode === 'events') {
    for (let i = 0; i < spans.length; i++) spans[i] *= (steady[i] + steady[i + 1]) / (2 * mean)
  }
  // Time that is stretched by a model has no ticks.
  const { tick: _, ...unticked } = source
  return {
    source,
    cells: { ...unticked, exposure, spans },
    expected,
    variance,
    netAt: (level, from, to) =>
      (level * sumOf(exposure, from, to) - sumOf(expected, from, to)) /
      sumOf(source.exposure, from, to),
    account: { kind, counts: sumOf(expected) },
    notes: [...notes, 'A block is a constant multiple of that.'],
  }
}

function times(a: Float64Array, b: Float64Array): Float64Array {
  const product = new Float64Array(a.length)
  for (let i = 0; i < a.length; i++) product[i] = a[i] * b[i]
  return product
}

export const middleOf = (cells: Cells, i: number) =>
  (cells.mode === 'measures' ? cells.centres?.[i] : undefined) ??
  (cells.starts[i] + cells.stops[i]) / 2

/** What a cell's level is multiplied by to give its part of a piece's `y`. */
export const weightOf = (cells: Cells, i: number) =>
  cells.mode === 'measures' ? cells.errors[i] ** -2 : cells.exposure[i]

export const heldIn = (cells: Cells, i: number) =>
  cells.mode === 'measures' ? cells.values[i] / cells.errors[i] ** 2 : cells.counts[i]

/** The cells in a few hundred short runs, none of which holds cells of two kinds. */
export function piecesOf(cells: Cells, kinds?: Uint8Array): Piece[] {
  const size = cells.starts.length
  const longest = (cells.stops[size - 1] - cells.starts[0]) / PIECES
  const pieces: Piece[] = []
  const { starts, stops } = cells
  const weights =
    cells.mode === 'measures' ? cells.errors.map((error) => error ** -2) : cells.exposure
  const held = cells.mode === 'measures' ? times(cells.values, weights) : cells.counts
  for (let from = 0, to = 0; from < size; from = to) {
    const fitting = bisect(size, (i) => stops[i] - starts[from] <= longest)
    const end = Math.max(Math.min(fitting, from + Math.ceil(size / 64)), from + 1)
    let x = 0
    let y = 0
    let moment = 0
    for (; to < end && (!kinds || kinds[to] === kinds[from]); to++) {
      x += weights[to]
      y += held[to]
      moment += weights[to] * (middleOf(cells, to) - starts[from])
    }
    pieces.push({ from, to, x, y, time: cells.starts[from] + moment / x })
  }
  return pieces
}

/** The boundaries of the blocks that some pieces make against a level for each. */
export function blocksAgainst(
  cells: Cells,
  { x, y }: Record<'x' | 'y', Float64Array>,
  levels: Float64Array,
  falseAlarm: number,
): number[] {
  const bare: Cells =
    cells.mode === 'measures'
      ? {
          mode: 'measures',
          ...bareGrid(x.length),
          values: y.map((one, i) => one / x[i] - levels[i]),
          errors: x.map((one) => one ** -0.5),
          points: new Uint32Array(x.length).fill(1),
        }
      : { ...bareBins(y, times(x, levels)), dispersion: cells.dispersion }
  return optimalBlocks(bare, { falseAlarm }).boundaries
}

export function columnsOf(pieces: Piece[]): Record<'x' | 'y', Float64Array> {
  return { x: Float64Array.from(pieces, ({ x }) => x), y: Float64Array.from(pieces, ({ y }) => y) }
}
