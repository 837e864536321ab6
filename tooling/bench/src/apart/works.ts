import { readFileSync } from 'node:fs'
import type * as adapters from '@bayesblocks/adapters'
import type * as analysis from '@bayesblocks/analysis'
import type { Cells, Dataset } from '@bayesblocks/core'
import type * as io from '@bayesblocks/io'
import type * as segmenter from '@bayesblocks/segmenter'
import { drawer, rampEvents } from '../draw'

/** The packages of one side, as built. */
export type Library = typeof adapters & typeof analysis & typeof io & typeof segmenter

/** A file of events, or seeded data. */
export type Data =
  { file: string } | { mode: 'events' | 'bins' | 'measures' | 'ramp'; size: number; run?: number }

function cellsOf(library: Library, data: Data): Cells {
  if ('file' in data) return library.toCells(datasetOf(library, data))
  const draw = drawer(data.size, data.run ?? data.size)
  if (data.mode === 'bins') return library.fromBins(draw.bins())
  if (data.mode === 'measures') return library.fromMeasures(draw.measures())
  return library.fromEvents(data.mode === 'ramp' ? rampEvents(data.size) : draw.events())
}

function datasetOf(library: Library, data: Data) {
  if ('file' in data) return library.readDataset(readFileSync(data.file))
  const times = drawer(data.size, data.run ?? data.size).events()
  return library.readDataset(new TextEncoder().encode(`time\n${times.join('\n')}`))
}

function lastEvent(dataset: Dataset): number[] {
  if (dataset.mode !== 'events') return []
  return [...dataset.times.slice(-1), ...(dataset.channels?.slice(-1) ?? [])]
}

/** Each prepares its input, and gives the work to time. That gives the numbers both sides must share. */
export const WORKS = {
  search(library, data) {
    const cells = cellsOf(library, data)
    const penalty = 'file' in data ? 8 : 12
    return () => library.optimalBlocks(cells, { penalty }).boundaries
  },
  joint(library, data) {
    const dataset = datasetOf(library, data)
    return () => library.segment(dataset, { joint: true }).blocks.map(({ stop }) => stop)
  },
  posterior(library, data) {
    const cells = cellsOf(library, data)
    return () => library.posteriorBlocks(cells, { exactUpTo: cells.starts.length }).boundaries
  },
  limits(library, data) {
    const dataset = datasetOf(library, data)
    return () => library.limits(dataset).limits.map(({ amplitude }) => amplitude)
  },
  /** From a file's bytes, already in memory, to its arrays. */
  read(library, data) {
    const bytes = readFileSync('file' in data ? data.file : '')
    return () => lastEvent(library.readDataset(bytes))
  },
  readFile: (library, data) => () => lastEvent(datasetOf(library, data)),
  /** The floor under `read`: only allocating and filling its arrays. */
  fill(_, data) {
    const size = 'size' in data ? data.size : 0
    return () => [new Float64Array(size).fill(1)[0], new Int32Array(size).fill(1)[0]]
  },
} satisfies Record<string, (library: Library, data: Data) => () => ArrayLike<number>>
