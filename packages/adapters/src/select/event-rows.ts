import type { EventDataset } from '@bayesblocks/core'
import { take } from '../arrays/columns'

/** A data set of only some of its events. */
export function takeEvents(dataset: EventDataset, rows: Uint32Array): EventDataset {
  const { times, channels, detectors, energies, weights } = dataset
  return {
    ...dataset,
    times: take(times, rows),
    ...(channels && { channels: take(channels, rows) }),
    ...(detectors && { detectors: take(detectors, rows) }),
    ...(weights && { weights: take(weights, rows) }),
    ...(energies && { energies: take(energies, rows) }),
  }
}
