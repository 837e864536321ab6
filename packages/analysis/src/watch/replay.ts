import { centresOf, selectLive, sorted } from '@bayesblocks/adapters'
import { type CountCells, type Dataset, OptionError, type ReportInput } from '@bayesblocks/core'
import type { Alert, Trigger } from '@bayesblocks/segmenter'
import type { DataOptions } from '../options'
import { prepare } from '../pipeline/prepare'
import { shiftDataset } from '../time/origin'
import { closingWarnings, triggerFor, type WatchOptions } from './watcher'

/**
 * The alerts that a data set would have raised, had it arrived in time order.
 *
 * @throws OptionError for measures, spills and weights, which are not Poisson counts.
 * @internal
 */
export function replay(
  dataset: Dataset,
  options: Omit<DataOptions, 'spill' | 'tick' | 'scatter'>,
  watching: WatchOptions,
): { alerts: Alert[]; input: ReportInput; warnings: string[] } {
  if (dataset.mode === 'measures' || dataset.mode === 'spills') {
    throw new OptionError(
      `A trigger needs events or binned counts, but the data are ${dataset.mode}.`,
      { option: 'mode' },
    )
  }
  if (dataset.mode === 'events' && dataset.weights) {
    throw new OptionError('A trigger counts whole events, so it cannot use `weightColumn`.')
  }
  if (dataset.mode === 'bins' && dataset.off) {
    throw new OptionError('A trigger finds its own background, so it cannot use `offColumn`.')
  }
  const prepared = prepare(dataset, options)
  const { input, chips } = prepared
  const cells = prepared.cells as CountCells
  const trigger = triggerFor(input, watching, input.start)
  let alerts: Alert[]
  if (dataset.mode === 'events' && cells.mode === 'events') {
    const { channels, energy, detectors, deadTime } = options
    const moved = shiftDataset(dataset, input.origin ?? 0) as typeof dataset
    const times = centresOf(cells, sorted(selectLive(moved, { channels, energy, detectors }).times))
    alerts = pushEvents(
      trigger,
      cells,
      times,
      deadTime === undefined && !chips ? times : onLiveClock(cells, times),
    )
  } else {
    const { starts, stops, counts, exposure } = cells
    alerts = trigger.pushBins({ starts, stops, counts, exposure })
  }
  return { alerts, input, warnings: [...cells.warnings, ...closingWarnings(trigger)] }
}

/** The times on a clock that stands still while the detector is dead, but runs through gaps. */
function onLiveClock({ starts, stops, spans }: CountCells, times: Float64Array): Float64Array {
  const clock = times.slice()
  for (let i = 1; i < clock.length; i++) {
    clock[i] = clock[i - 1] + spans[i - 1] + Math.max(0, starts[i] - stops[i - 1])
  }
  return clock
}

/** Pushes each cell's events at its time on `clock`, and gives the alerts in real `times`. */
function pushEvents(trigger: Trigger, cells: CountCells, times: Float64Array, clock: Float64Array) {
  const { starts, stops, counts } = cells
  const alerts: Alert[] = []
  for (let i = 0; i < times.length; i++) {
    if (i > 0 && stops[i - 1] < starts[i]) {
      const lost = times[i - 1] - clock[i - 1]
      const within = (time: number) => Math.min(Math.max(time - lost, clock[i - 1]), clock[i])
      trigger.skip(within(stops[i - 1]), within(starts[i]))
    }
    for (let k = 0; k < counts[i]; k++) {
      for (const alert of trigger.push(clock[i])) {
        let first = i
        while (first > 0 && clock[first - 1] > alert.start) first--
        // A stretch starts at an event, or else where a good time does.
        const start = clock[first - 1] === alert.start ? times[first - 1] : starts[first]
        alerts.push({ ...alert, time: times[i], start: clock === times ? alert.start : start })
      }
    }
  }
  return alerts
}
