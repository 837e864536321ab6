// The second net, for counts: running totals, and tables that have no row for an empty bin.
import { type BinDataset, checkSize, median, OptionError } from '@bayesblocks/core'
import type { Field } from '../sheet/field'
import { sampleOf } from '../sheet/sample'
import { labelOf } from '../sheet/sheet'
import type { Curve } from './curve'
import type { Rows } from './events'
import { badCell } from './stamps'
import type { Edges } from './timing'

/** Warns of counts that never fall, but for a rare restart. Independent ones seldom rise six times running. */
export function doubtTotals({ warnings }: Curve, field: Field, counts: Float64Array): void {
  let [rises, restarts, last] = [-1, 0, -Infinity]
  for (const count of counts) {
    if (count < last && (count > last / 4 || ++restarts > rises / 12)) return
    if (count > last) rises++
    if (!Number.isNaN(count)) last = count
  }
  if (rises < 6) return
  warnings.push(
    `The counts in ${labelOf(field)} ${restarts > 0 ? 'fall only to start again' : 'never fall'}, like a running total; if they are one, set \`countsAre\` to cumulative, or else to own.`,
  )
}

/** Warns of counts that would all be whole if their points grouped thousands. */
export function doubtPoints({ warnings, roles, sheet, options }: Curve, field: Field): void {
  const cells = sampleOf(field, sheet.rows)
  if (roles.error || field.type || options.decimalMark || !cells.some((cell) => cell.includes('.')))
    return
  if (!cells.every((cell) => /^[1-9]\d{0,2}(?:\.\d{3})?$/.test(cell))) return
  warnings.push(
    `Took the points in ${labelOf(field)} to mark decimals; if they group thousands, set \`decimalMark\` to comma.`,
  )
}

/** Turns a running total into each row's counts, in place. After a restart, it counts from 0. */
export function undoTotals(
  { sheet, rows, gaps, notes }: Curve,
  field: Field,
  counts: Float64Array,
): void {
  const fall = counts.findIndex((count, i) => count < counts[i - 1] && count > counts[i - 1] / 4)
  if (fall >= 0)
    throw badCell(
      sheet,
      field,
      rows[fall],
      'no less than the running total above',
      'or set `countsAre` to own',
    )
  for (let i = counts.length - 1; i > 0; i--)
    if (!(counts[i] < counts[i - 1])) counts[i] -= counts[i - 1]
  notes.push(`Took ${labelOf(field)} as a running total; \`countsAre\` says otherwise.`)
  const next = median(counts.subarray(1, 6))
  if (counts[0] === 0 || counts[0] > 2 * next + 5 * Math.sqrt(next + 1)) {
    gaps.push(['holding the total from before the table starts', (i) => i === 0])
  }
}

/**
 * Says or mends the bins that have no row. Unasked, they are taken as empty only where the rows
 * are so faint that three should have been empty, and none is. `counts` include the dropped rows'.
 */
export function fillAbsent(
  curve: Curve,
  { edges, spaced }: { edges: Edges; spaced: boolean },
  counts: Float64Array,
  bins: Rows<BinDataset>,
): Rows<BinDataset> {
  const { options, warnings, notes } = curve
  const { starts, stops, widths } = edges
  const holes: { start: number; stop: number; size: number }[] = []
  for (let i = 1; i < starts.length; i++) {
    const size = Math.round((starts[i] - stops[i - 1]) / Math.min(widths[i - 1], widths[i]))
    if (size > 0 && size < Infinity) holes.push({ start: stops[i - 1], stop: starts[i], size })
  }
  const absent = holes.reduce((sum, { size }) => sum + size, 0)
  if (absent === 0 || options.absentBins === 'gaps') return bins
  if (bins.off && options.absentBins === 'empty')
    throw new OptionError(
      'Bins that have no row have no background either; leave `absentBins` out.',
    )
  if (options.absentBins === undefined) {
    const neverEmpty = !counts.includes(0)
    const isFaint = neverEmpty && counts.includes(1)
    const expected = counts.reduce(
      (sum, _, i) =>
        sum + Math.exp(-((counts[i - 1] ?? 9) + counts[i] + (counts[i + 1] ?? 9)) / 3) || sum,
      0,
    )
    const fact = `${absent} bins have no row, and no row has zero counts`
    if (!isFaint || expected < 3 || bins.exposure || bins.off) {
      if (isFaint || (neverEmpty && spaced)) {
        warnings.push(
          `${fact}; they were taken as gaps, so if they are empty set \`absentBins\` to empty.`,
        )
      } else if (spaced) notes.push(`Took the ${absent} bins that have no row as gaps.`)
      return bins
    }
    warnings.push(
      `${fact}, so they were taken as empty; if nothing was observed then, set \`absentBins\` to gaps.`,
    )
  } else notes.push(`Took the ${absent} bins that have no row as empty.`)

  checkSize(absent + bins.starts.length, 'bins')
  const added = holes.flatMap(({ start, stop, size }) =>
    Array.from({ length: size }, (_, k) => [
      start + (k * (stop - start)) / size,
      k + 1 < size ? start + ((k + 1) * (stop - start)) / size : stop,
    ]),
  )
  const allStarts = [...bins.starts, ...added.map(([start]) => start)]
  const order = [...allStarts.keys()].sort((a, b) => allStarts[a] - allStarts[b])
  const merge = (own: Float64Array, fill: (edges: number[]) => number) =>
    Float64Array.from(order, (k) => (k < own.length ? own[k] : fill(added[k - own.length])))
  const liveOf = (exposure: Float64Array) => {
    const share = median(exposure.map((time, i) => time / (bins.stops[i] - bins.starts[i])))
    return { exposure: merge(exposure, ([start, stop]) => share * (stop - start)) }
  }
  const channels = bins.channels?.map((one) => ({
    ...one,
    counts: merge(one.counts, () => 0),
    ...(one.exposure && liveOf(one.exposure)),
  }))
  return {
    ...bins,
    starts: merge(bins.starts, ([start]) => start),
    stops: merge(bins.stops, ([, stop]) => stop),
    counts: merge(bins.counts, () => 0),
    ...(bins.exposure && liveOf(bins.exposure)),
    ...(channels && { channels }),
  }
}
