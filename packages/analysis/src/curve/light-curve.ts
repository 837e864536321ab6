import {
  type CountCells,
  type Dataset,
  defaultRange,
  type Interval,
  type LightCurve,
  type LightCurveLevels,
  type MeasureCells,
  OptionError,
  type Report,
  type ReportInput,
  shownZero,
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
import { afterglowAxes } from './afterglow'
import { burstCurve } from './burst-curve'
import { measurementsOf, placeMeasurements } from './measured-bins'
import { divide, type Run, sum } from './runs'

/** The part of the data that a figure shows. */
export interface LightCurveView {
  /** With ends like `from` and `to`, or as the figure's axis counts them. By default the burst of `report`, or else all of the data. */
  range?: { start: number | string; stop: number | string } | 'all'
  /** The report to be drawn. One of `pulses` adds the cumulative curve, and the mean of its fit. */
  report?: Report
  /** The logarithmic axes. With `x`, bins widen in proportion to time. By default, those of an afterglow. */
  log?: 'x' | 'y' | 'xy' | 'none'
}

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
  const { report } = view
  if (typeof view.range === 'string' && view.range !== 'all') {
    throw new OptionError(`\`range\` is ${shown(view.range)}, but must be two times or "all".`)
  }
  if (report && (report.input.cells !== input.cells || report.input.start !== input.start)) {
    throw new OptionError('`report` is of other data; give the data and options that made it.')
  }
  const range = { ...(view.range !== 'all' && view.range), name: 'range' }
  const zero = shownZero(input)
  const measured =
    dataset.mode === 'measures' ? measurementsOf(dataset, input.origin ?? 0, input) : undefined
  const suited =
    view.log === undefined && measured && cells.mode === 'measures' && canBeLog(input)
      ? afterglowAxes(
          measured.times.map((time) => time - zero),
          cells,
          measured.limits?.filter(Number.isFinite).length ?? 0,
        )
      : undefined
  const open = report && !view.range ? defaultRange(report, view.log ?? suited) : input
  const asked = onAxis(resolveRange(dataset, range, input.origin, open), input)
  const { stop } = asked
  // Zoomed to less than a factor of two, time is as well served by a linear axis.
  const wide = stop - zero > Math.max(2 * (asked.start - zero), 0)
  const chosen = wide ? suited : suited === 'xy' ? 'y' : undefined
  const logTime = stop > zero && (view.log ?? chosen)?.includes('x') === true
  // A logarithmic axis cannot start at its zero, but must hold the first measurement after it.
  const earliest = logTime && asked.start <= zero && measured?.times.find((time) => time > zero)
  const start = earliest && earliest < stop ? zero + (earliest - zero) / 1.5 : asked.start
  if (!(start < stop)) throw new OptionError('`range` must start before it stops; swap its ends.')
  if (start >= input.stop || stop <= input.start) {
    const advice = adviseOnRange({ ...target, ranges: [...target.ranges, range] }, 'range')
    throw new OptionError(`\`range\` holds none of the data. ${advice}`)
  }

  const runs = divide(cells, input, { start, stop }, logTime)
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
    const placed = measured && placeMeasurements(bins, measured)
    return { ...bins, ...placed, ...means(runs, cells), ...(chosen && { log: chosen }) }
  }
  const channels = cells.channels?.map(({ name, counts, exposure = cells.exposure }) => ({
    name,
    ...rates(runs, { ...cells, counts, exposure }),
  }))
  return { ...bins, ...rates(runs, cells), ...(channels && { channels }) }
}

/** Whether the figure's zero is one that the data name, and not merely their start. */
function canBeLog(input: ReportInput): boolean {
  return !input.dates && [0, input.triggerTime].includes(shownZero(input))
}

/** A range that misses the data is taken as the figure's axis counts, if it then holds some. */
function onAxis(range: Interval, input: ReportInput): Interval {
  const holds = ({ start, stop }: Interval) => start < input.stop && stop > input.start
  const zero = shownZero(input)
  const moved = { start: range.start + zero, stop: range.stop + zero }
  return !holds(range) && holds(moved) ? moved : range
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
