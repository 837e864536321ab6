import { readFileSync } from 'node:fs'
import type { Dataset } from '@bayesblocks/core'
import { cellsOf, type Data, eventsOf, type Library } from './data'

export const PENALTY = 12

function lastEvent(dataset: Dataset): number[] {
  if (dataset.mode !== 'events') return []
  return [...dataset.times.slice(-1), ...(dataset.channels?.slice(-1) ?? [])]
}

/** Each prepares its input, and gives the work to time. That gives the numbers both sides must share. */
export const WORKS = {
  search(library, data) {
    const cells = cellsOf(library, data)
    const penalty = 'file' in data ? 8 : PENALTY
    return () => library.optimalBlocks(cells, { penalty }).boundaries
  },
  joint(library, data) {
    const dataset = eventsOf(library, data)
    return () => library.segment(dataset, { joint: true }).blocks.map(({ stop }) => stop)
  },
  posterior(library, data) {
    const cells = cellsOf(library, data)
    return () => library.posteriorBlocks(cells, { exactUpTo: cells.starts.length }).boundaries
  },
  limits(library, data) {
    const dataset = eventsOf(library, data)
    return () => library.limits(dataset).limits.map(({ amplitude }) => amplitude)
  },
  /** From a file's bytes, already in memory, to its arrays. */
  read(library, data) {
    const bytes = readFileSync('file' in data ? data.file : '')
    return () => lastEvent(library.readDataset(bytes))
  },
  readFile: (library, data) => () => lastEvent(eventsOf(library, data)),
  /** The floor under `read`: only allocating and filling its arrays. */
  fill(_, data) {
    const size = 'size' in data ? data.size : 0
    return () => [new Float64Array(size).fill(1)[0], new Int32Array(size).fill(1)[0]]
  },
} satisfies Record<string, (library: Library, data: Data) => () => ArrayLike<number>>
