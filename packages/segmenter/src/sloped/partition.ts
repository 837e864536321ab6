import type { Cells, OnProgress } from '@bayesblocks/core'
import { bestPartition, type Partition } from '../partition'
import { searchPruned } from '../search/pruned'
import { latestStarts, type Shortest } from '../shortest'
import { standardise } from '../standardise'
import { allBoundaries, sum } from '../sums'
import { rising } from '../thinning'
import { worthOf } from '../worth/choose'
import { groupRows, type Rows } from '../worth/rows'

export const SLOPED_EXACT_UP_TO = 2000

/** The whole is cut into at least this many groups, and each block into `PARTS`. */
const COMB = 64
const PARTS = 4
/** Away from an edge, each boundary that is tried is this many times as far as the last. */
const SPREAD = 1.6
const MOST_ROUNDS = 4
/** Flat blocks are sought at this share of the penalty, to offer edges that need a slope to pay. */
const EAGER = 0.8
const FEW_LEADS = 8
/** The most flat blocks that are searched at once without being winnowed. */
const WINDOW = 64

export interface SlopedTerms {
  shape: 'linear' | 'exponential'
  penalty: number
  slopePenalty: number
  exactUpTo: number
  shortest?: Shortest
  onProgress?: OnProgress
}

export function divide(edges: number[], parts: number): number[] {
  return edges.slice(1).flatMap((to, k) => {
    const step = (to - edges[k]) / parts
    return Array.from({ length: parts + 1 }, (_, part) => edges[k] + Math.round(part * step))
  })
}

export function surround(edges: number[]): number[] {
  const near: number[] = []
  for (let k = 1; k < edges.length - 1; k++) {
    for (const side of [-1, 1]) {
      const room = Math.abs(edges[k + side] - edges[k]) / 2
      for (let far = 1; far <= room; far = Math.ceil(far * SPREAD)) near.push(edges[k] + side * far)
    }
  }
  return near
}

/**
 * A bright trend is a staircase of thousands of flat blocks, and nothing is pruned within one slope.
 * So they are searched a window at a time, and only the edges that slopes still need are kept.
 */
function winnow(edges: number[], search: (cellAt: Int32Array) => number[]): number[] {
  if (edges.length <= 2 * WINDOW) return edges
  const kept = [0]
  for (let k = 0; k < edges.length - 1; k += WINDOW) {
    kept.push(...search(rising(divide(edges.slice(k, k + WINDOW + 1), 2))).slice(1))
  }
  return 2 * kept.length < edges.length ? winnow(kept, search) : kept
}

/**
 * The best partition into flat and sloped blocks. Past `exactUpTo` cells, they are grouped: first
 * within the flat blocks, whose edges stay on offer, and then ever finer toward each edge found.
 */
export function slopedPartition(
  cells: Cells,
  rows: Rows,
  terms: SlopedTerms,
): Partition & { magnitude: number } {
  const { shape, penalty, slopePenalty, exactUpTo, shortest, onProgress } = terms
  const size = cells.starts.length
  const search = (cellAt: Int32Array, report?: OnProgress) => {
    const runs = cellAt.length - 1
    const worth = worthOf(runs < size ? groupRows(rows, cellAt) : rows, shape, slopePenalty)
    const latest = latestStarts(runs, (a, b) => shortest?.allows(cellAt[a], cellAt[b]) ?? true)
    return searchPruned(worth, penalty, latest, report).map((j) => cellAt[j])
  }
  const magnitude = magnitudeOf(cells)
  if (size <= exactUpTo) return { boundaries: search(allBoundaries(size), onProgress), magnitude }

  const stage = (k: number) =>
    onProgress && ((done: number) => onProgress((k + done) / (MOST_ROUNDS + 2)))
  const flat = (share: number, report?: OnProgress) =>
    bestPartition(cells, share * penalty, { exactUpTo, shortest, onProgress: report }).boundaries
  const eager = flat(EAGER, stage(0))
  const leads = winnow([...rising([...eager, ...(eager.length > 2 ? flat(1) : [])])], search)
  const always = [...divide([0, size], COMB), ...leads]
  let cellAt = rising([...always, ...divide(leads, PARTS)])
  let boundaries = search(cellAt, stage(1))
  // Where nothing was found, an edge of the flat blocks may still be close to one that pays.
  let before = boundaries.length > 2 ? boundaries : leads.length > FEW_LEADS ? [] : leads
  for (let round = 0; round < MOST_ROUNDS && before.length > 2; round++) {
    cellAt = rising([...always, ...divide(before, 2 * PARTS), ...surround(before)])
    boundaries = search(cellAt, stage(2 + round))
    before = String(boundaries) === String(before) ? [] : boundaries
  }
  return { boundaries, magnitude, tried: cellAt.length - 1 }
}

export function magnitudeOf(cells: Cells): number {
  return cells.mode === 'measures'
    ? standardise(cells.values, cells.errors).chiSquare
    : sum(cells.counts)
}
