import { centresOf, selectLive, sorted } from '@bayesblocks/adapters'
import { type CountCells, type Dataset, OptionError, type ReportInput } from '@bayesblocks/core'
import type { Alert, Trigger } from '@bayesblocks/segmenter'
import type { DataOptions } from './options'
import { shiftDataset } from './origin'
import { prepare } from './prepare'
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
throw new OptionError(`A trigger needs events or binned counts, but the data are ${dataset.mode}.`)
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
    alerts = pushEvents(trigger, cells, times, deadTime !== undefined || chips !== undefined)
  } else {
    const { starts, stops, counts, exposure } = cells
    alerts = trigger.pushBins({ starts, stops, counts, exposure })
  }
  return { alerts, input, warnings: [...cells.warnings, ...closingWarnings(trigger)] }
}

/** Pushes each cell's events, and skips the time between them that was not live. */
function pushEvents(trigger: Trigger, cells: CountCells, times: Float64Array, losesTime: boolean) {
  const { starts, stops, counts, spans } = cells
  const alerts: Alert[] = []
  for (let i = 0; i < times.length; i++) {
    if (i > 0) {
      const hasGap = stops[i - 1] < starts[i]
      if (losesTime) {
        const lost = times[i] - times[i - 1] - spans[i - 1]
        const from = Math.max(times[i - 1], hasGap ? starts[i] - lost : -Infinity)
        const to = Math.min(from + lost, times[i])
        if (to > from) trigger.skip(from, to)
      } else if (hasGap) trigger.skip(stops[i - 1], starts[i])
    }
    for (let k = 0; k < counts[i]; k++) alerts.push(...trigger.push(times[i]))
  }
  return alerts
}
