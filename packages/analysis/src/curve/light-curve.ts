import {
  type Cells,
  type CountCells,
  type Dataset,
  defaultRange,
  type Interval,
  type LightCurve,
  type LightCurveLevels,
  type MeasureCells,
  OptionError,
  type Report,
} from '@bayesblocks/core'
import { hasOff } from '../background/choose'
import { netCells, netLevels, seenCells } from '../background/restate'
import {
  type DataOptions,
  type JointOptions,
  type ModelOptions,
  type OffOptions,
  type QuietOptions,
  shown,
} from '../options'
import { ON_PREPARED, type Prepared, prepare } from '../pipeline/prepare'
import { adviseOnRange } from '../time/missed-range'
import { resolveRange } from '../time/times'
import { burstCurve } from './burst-curve'

/** The part of the data that a figure shows. */
export interface LightCurveView {
  /** With ends like `from` and `to`. By default the burst of `report`, or else all of the data. */
  range?: { start: number | string; stop: number | string } | 'all'
  /** The report to be drawn. One of `pulses` adds the cumulative curve, and the mean of its fit. */
  report?: Report
  /** The logarithmic axes. With `x`, bins widen in proportion to time. */
  log?: 'x' | 'y' | 'xy'
}

/** No bin is narrower, and no gap is kept that is narrower, than one part in this many. */
const FINEST = 1000

/** The cells from `first` up to, but without, `end`. */
type Run = [first: number, end: number]

/**
 * Bins the data that a report with the same `options` was made from (for lags, add `joint`). A bin is a
 * run of whole cells, as a block is, so it is never finer than the data. There are at most about
 * 2000 bins. Linear in the number of cells.
 *
 * @throws OptionError when the range is reversed or holds no data.
 * @example
 * const curve = lightCurve(dataset, options, { range: { start: -1, stop: 5 } })
 */
export function lightCurve(
  data: Dataset | readonly Dataset[],
  options: DataOptions & JointOptions & OffOptions & (ModelOptions | QuietOptions) = {},
  view: LightCurveView = {},
): LightCurve {
  const [dataset] = [data].flat()
  // Beside these, `background` is that of pulses or lags, which the report itself holds.
  const own =
    view.report?.command === 'pulses' ||
    options.joint ||
    options.background === 'none' ||
    hasOff(dataset, options)
  const model = own ? undefined : (options.background as ModelOptions['background'])
  return curveOf(dataset, prepare(data, options, model), view)
}

/**
 * Options with which an analysis of `data` lends its own cells, so that a figure need not prepare
 * them again. Before any search, `receive` is given a function that bins them as `lightCurve` does.
 *
 * @internal
 */
export function lendingCells<O extends object>(
  data: Dataset | readonly Dataset[],
  options: O,
  receive: (bin: (view: LightCurveView) => LightCurve) => void,
): O {
  const [dataset] = [data].flat()
  const listen = (prepared: Prepared) => receive((view) => curveOf(dataset, prepared, view))
  return { ...options, [ON_PREPARED]: listen }
}

function curveOf(dataset: Dataset, prepared: Prepared, view: LightCurveView): LightCurve {
  const { cells: searched, contrast, input, target } = prepared
  const cells = contrast ? seenCells(contrast, searched) : searched
  const { report, log } = view
  if (typeof view.range === 'string' && view.range !== 'all') {
    throw new OptionError(`\`range\` is ${shown(view.range)}, but must be two times or "all".`)
  }
  if (report && (report.input.cells !== input.cells || report.input.start !== input.start)) {
    throw new OptionError('`report` is of other data; give the data and options that made it.')
  }
  const range = { ...(view.range !== 'all' && view.range), name: 'range' }
  const open = report && !view.range ? defaultRange(report, log) : input
  const { start, stop } = resolveRange(dataset, range, input.origin, open)
  if (!(start < stop)) throw new OptionError('`range` must start before it stops; swap its ends.')
  if (start >= input.stop || stop <= input.start) {
    const advice = adviseOnRange({ ...target, ranges: [...target.ranges, range] }, 'range')
    throw new OptionError(`\`range\` holds none of the data. ${advice}`)
  }

  const runs = divide(cells, { start, stop }, log?.includes('x') === true && stop > 0)
  const starts = Float64Array.from(runs, ([first]) => cells.starts[first])
  const stops = Float64Array.from(runs, ([, end]) => cells.stops[end - 1])
  const times = starts.map((time, i) => (time + stops[i]) / 2)
  const net = contrast && netLevels(contrast, searched, runs)
  const burst =
    report?.command === 'pulses' &&
    burstCurve(
      contrast ? netCells(contrast, searched, report.blocks) : searched,
      report,
      { start, stop },
      runs,
      (i, first) =>
        cells.mode === 'measures'
          ? (cells.errors[first] / cells.errors[i]) ** 2
          : cells.exposure[i],
    )
  const bins = { start, stop, starts, stops, times, ...net, ...burst }
  if (cells.mode === 'measures') {
    if (dataset.mode === 'measures') centre(bins, dataset.times, input.origin ?? 0)
    return { ...bins, ...means(runs, cells) }
  }
  const channels = cells.channels?.map(({ name, counts, exposure = cells.exposure }) => ({
    name,
    ...rates(runs, { ...cells, counts, exposure }),
  }))
  return { ...bins, ...rates(runs, cells), ...(channels && { channels }) }
}

/** Groups the cells in `range` into runs of about one width on the axis. */
function divide(cells: Cells, range: Interval, log: boolean): Run[] {
  const { starts, stops } = cells
  const floor = range.start > 0 ? range.start : range.stop / 1e4
  const place = (time: number) => (log ? Math.log(Math.max(time, floor)) : time)
  let [first, end] = [0, starts.length]
  while (first < end && stops[first] <= (log ? floor : range.start)) first++
  while (end > first && starts[end - 1] >= range.stop) end--

  const finest = (place(range.stop) - place(range.start)) / FINEST
  const stretches: Run[] = []
  for (let i = first; i < end; i++) {
    if (i === first || place(starts[i]) - place(stops[i - 1]) >= finest) stretches.push([i, i + 1])
    else stretches[stretches.length - 1][1] = i + 1
  }
  const widthOf = (from: number, to: number) => place(stops[to - 1]) - place(starts[from])
  const covered = stretches.reduce((sum, run) => sum + widthOf(...run), 0)
  const wanted = binsWanted(cells, [first, end])
  // The slack keeps runs of equal bins equal, whatever the rounding of their edges.
  const width = wanted >= end - first ? 0 : 0.9999 * Math.max(covered / wanted, finest)
  // The first decades of a logarithmic axis hold few photons.
  const fewest = log && cells.mode === 'events' ? 20 : 0

  return stretches.flatMap(([from, to]) => {
    const runs: Run[] = []
    for (let i = from + 1, open = from, held = 0; i <= to; i++) {
      if (cells.mode === 'events') held += cells.counts[i - 1]
      if (i < to && held < fewest) continue
      // A sliver at the end of a stretch would be all noise, so it joins the bin before.
      if (i < to && (widthOf(open, i) < width || widthOf(i, to) < width / 2)) continue
      runs.push([open, i])
      open = i
      held = 0
    }
    return runs
  })
}

/** Enough bins to show the shape, and few enough that each holds several counts. */
function binsWanted(cells: Cells, run: Run): number {
  if (cells.mode === 'measures') return FINEST
  const counts = sum(cells.counts, run) / (cells.dispersion ?? 1)
  if (cells.mode === 'bins' && run[1] - run[0] <= FINEST / 2) return FINEST
  return Math.max(5, Math.min(400, counts / 8, 3 * Math.sqrt(counts)))
}

function sum(values: Float64Array, [first, end]: Run): number {
  let total = 0
  for (let i = first; i < end; i++) total += values[i]
  return total
}

function rates(runs: Run[], { counts, exposure, dispersion = 1 }: CountCells): LightCurveLevels {
  const totals = Float64Array.from(runs, (run) => sum(counts, run))
  const live = Float64Array.from(runs, (run) => sum(exposure, run) || Number.NaN)
  return {
    values: totals.map((total, i) => total / live[i]),
    errors: totals.map((total, i) => Math.sqrt(dispersion * (total || dispersion)) / live[i]),
  }
}

function means(runs: Run[], cells: MeasureCells): LightCurveLevels {
  const [values, errors] = [new Float64Array(runs.length), new Float64Array(runs.length)]
  runs.forEach(([first, end], k) => {
    // Weights are relative to the first, since the square of a tiny error underflows.
    const unit = cells.errors[first]
    let total = 0
    for (let i = first; i < end; i++) {
      const weight = (unit / cells.errors[i]) ** 2
      total += weight
      values[k] += weight * cells.values[i]
    }
    values[k] /= total
    errors[k] = unit / Math.sqrt(total)
  })
  return { values, errors }
}

/** Moves each of `times` to the mean of the measurements in its bin, which need not be its middle. */
function centre(
  { starts, stops, times }: Pick<LightCurve, 'starts' | 'stops' | 'times'>,
  measured: Float64Array,
  origin: number,
): void {
  const sorted = measured.map((time) => time - origin).sort()
  for (let k = 0, i = 0; k < times.length; k++) {
    while (sorted[i] < starts[k]) i++
    for (let n = 1; sorted[i] <= stops[k]; n++, i++) times[k] += (sorted[i] - times[k]) / n
  }
}
