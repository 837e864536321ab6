import type { OnProgress } from '@bayesblocks/core'
import { contract, fitness, type Graph, type Partition, singletons } from './graph'
import { type Charges, mergeRound } from './merge'
import { moveCells } from './moves'

/** Shares of the boundary's charge for the first rounds, while regions are too small for moves to help. */
const FIRST_ROUNDS = [0.03, 0.08, 0.2]
const BOUNDARY_STEPS = [0.4, 0.7, 1]
const FIRST_PENALTY = 0.5
/** The temperatures of a polish, in units of the boundary's charge. */
const COOLING = Array.from({ length: 30 }, (_, sweep) => 1.5 * (1 - sweep / 30))

/** A partition of the cells, with the graph of its regions. */
interface State extends Partition {
  regions: Graph
}

function stateOf(cells: Graph, partition: Partition): State {
  return { ...partition, regions: contract(cells, partition) }
}

/** The fitness of a partition, less its charges. */
function worth({ regions, size }: State, { penalty, boundaryPenalty }: Charges): number {
  let sum = -penalty * size
  for (let r = 0; r < size; r++) sum += fitness(regions.counts[r], regions.areas[r])
  for (let k = 0; k < regions.starts[size]; k++) sum -= (boundaryPenalty * regions.lengths[k]) / 2
  return sum
}

function whole(cells: Graph): State {
  return stateOf(cells, { labels: new Int32Array(cells.counts.length), size: 1 })
}

/** Merges neighbours for so many rounds, or until no merge pays. */
function merge(state: State, charges: Charges, rounds = Infinity): State {
  let { regions } = state
  const groups = singletons(state.size).labels
  for (let round = 0; round < rounds; round++) {
    const merged = mergeRound(regions, charges)
    if (merged.size === regions.counts.length) break
    for (let r = 0; r < groups.length; r++) groups[r] = merged.labels[groups[r]]
    regions = contract(regions, merged)
  }
  if (regions === state.regions) return state
  const labels = new Int32Array(state.labels.length)
  for (let i = 0; i < labels.length; i++) labels[i] = groups[state.labels[i]]
  return { labels, size: regions.counts.length, regions }
}

/**
 * Ever coarser partitions. The charges rise by steps, so that the cheapest merges come first and the
 * boundaries can settle in between: first the boundary's, then the region's, up to `penalty`.
 */
function* coarsen(cells: Graph, { penalty, boundaryPenalty }: Charges): Generator<State> {
  let state: State = { ...singletons(cells.counts.length), regions: cells }
  const settle = (charges: Charges) => {
    const merged = merge(state, charges)
    if (merged === state || merged.size === 1) return merged
    return merge(stateOf(cells, moveCells(cells, merged, charges.boundaryPenalty)), charges)
  }
  for (const share of FIRST_ROUNDS) {
    state = merge(state, { penalty: 0, boundaryPenalty: share * boundaryPenalty }, 1)
    yield state
  }
  for (const share of BOUNDARY_STEPS) {
    state = settle({ penalty: 0, boundaryPenalty: share * boundaryPenalty })
    yield state
  }
  for (let rung = FIRST_PENALTY; state.size > 1; rung *= 1.5) {
    state = settle({ penalty: Math.min(rung, penalty), boundaryPenalty })
    yield state
    if (rung >= penalty) break
  }
}

/** A good partition of the cells into connected regions, never worse than one region. */
export function search(cells: Graph, charges: Charges, onProgress?: OnProgress): Partition {
  let best = whole(cells)
  let most = worth(best, charges)
  const offer = (state: State) => {
    const value = worth(state, charges)
    if (value > most + 1e-7) [best, most] = [state, value]
  }
  let steps = 0
  for (const state of coarsen(cells, charges)) {
    offer(state)
    onProgress?.(0.9 * (1 - 0.85 ** ++steps))
  }
  // Only what has been found is polished, so the false alarms are those of the steps above.
  const heats = COOLING.map((heat) => heat * charges.boundaryPenalty)
  if (best.size > 1) {
    let state = stateOf(cells, moveCells(cells, best, charges.boundaryPenalty, heats))
    for (const share of [0.1, 0.3, 0.6, 1]) {
      state = merge(state, { ...charges, penalty: share * charges.penalty })
    }
    offer(merge(stateOf(cells, moveCells(cells, state, charges.boundaryPenalty)), charges))
  }
  return best
}

/** The penalty below which the search divides these cells. */
export function criticalPenalty(cells: Graph, boundaryPenalty: number): number {
  const charges = { penalty: 0, boundaryPenalty }
  const flat = worth(whole(cells), charges)
  let most = 0
  for (const state of coarsen(cells, { penalty: Infinity, boundaryPenalty })) {
    if (state.size > 1) most = Math.max(most, (worth(state, charges) - flat) / (state.size - 1))
  }
  return most
}
