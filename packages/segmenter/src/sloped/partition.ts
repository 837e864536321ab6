import type { Cells, OnProgress } from '@bayesblocks/core'
import { bestPartition, type Partition } from '../partition'
import { searchPruned } from '../search/pruned'
import { latestStarts, type Shortest } from '../shortest'
import { standardise } from '../standardise'
import { allBoundaries, sum } from '../sums'
import { rising } from '../thinning'
import { worthOf } from '../worth/choose'
import { groupRows, type Rows } from '../worth/rows'

export const SLOPED_EXACT_UP_TO = 1000

/** The whole is cut into at least this many groups, and each block into `PARTS`. */
const COMB = 64
const PARTS = 4
/** Away from an edge, each boundary that is tried is this many times as far as the last. */
const SPREAD = 1.6
const MOST_ROUNDS = 4
/** Flat blocks are sought at this share of the penalty, to offer edges that need a slope to pay. */
const EAGER = 0.8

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
 * The best partition into flat and sloped blocks. Past `exactUpTo` cells, they are grouped: first
 * within the flat blocks, whose edges are always kept, and then ever finer toward each edge found.
 */
export function slopedPartition(cells: Cells, rows: Rows, terms: SlopedTerms): Partition {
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
  const always = [...divide([0, size], COMB), ...eager, ...(eager.length > 2 ? flat(1) : [])]
  let cellAt = rising([...always, ...divide(eager, PARTS)])
  let boundaries = search(cellAt, stage(1))
  for (let round = 0; round < MOST_ROUNDS && (round === 0 || boundaries.length > 2); round++) {
    // Where nothing was found, the flat blocks' edges are the only leads.
    const before = boundaries.length > 2 ? boundaries : eager
    if (before.length === 2) break
    cellAt = rising([...always, ...divide(before, 2 * PARTS), ...surround(before)])
    boundaries = search(cellAt, stage(2 + round))
    if (String(boundaries) === String(before)) break
  }
  return { boundaries, magnitude, tried: cellAt.length - 1 }
}

export function magnitudeOf(cells: Cells): number {
  return cells.mode === 'measures'
    ? standardise(cells.values, cells.errors).chiSquare
    : sum(cells.counts)
}
