import { readFileSync } from 'node:fs'
import type * as adapters from '@bayesblocks/adapters'
import type * as analysis from '@bayesblocks/analysis'
import type { Cells, Dataset } from '@bayesblocks/core'
import type * as io from '@bayesblocks/io'
import type * as segmenter from '@bayesblocks/segmenter'
import { drawer, rampEvents, repeatEvents } from '../draw'

/** The packages of one side, as built. */
export type Library = typeof adapters & typeof analysis & typeof io & typeof segmenter

/** A file of events, perhaps several times end to end; or seeded data, with a step every `run` cells. */
export type Data =
  | { file: string; copies?: number }
  | { mode: 'events' | 'bins' | 'measures' | 'ramp'; size: number; run?: number }

export function tenTimes(data: Data): Data {
  return 'file' in data ? { ...data, copies: 10 } : { ...data, size: 10 * data.size }
}

export function cellsOf(library: Library, data: Data): Cells {
  if ('file' in data) return library.toCells(eventsOf(library, data))
  const draw = drawer(data.size, data.run ?? data.size)
  if (data.mode === 'bins') return library.fromBins(draw.bins())
  if (data.mode === 'measures') return library.fromMeasures(draw.measures())
  return library.fromEvents(data.mode === 'ramp' ? rampEvents(data.size) : draw.events())
}

export function eventsOf(library: Library, data: Data): Dataset {
  const info = { mode: 'events', format: 'simulated', reading: 'Made for timing.' } as const
  if (!('file' in data)) {
    return { ...info, warnings: [], times: drawer(data.size, data.run ?? data.size).events() }
  }
  const dataset = library.readDataset(readFileSync(data.file))
  if (!data.copies || dataset.mode !== 'events') return dataset
  const { times, channels, tick = 0 } = dataset
  const copied = repeatEvents(times, data.copies, tick)
  return {
    ...info,
    warnings: [],
    times: copied,
    channels: channels && Int32Array.from(copied, (_, i) => channels[i % times.length]),
  }
}
