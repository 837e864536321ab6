/*
 * The blocks that cover one cell, gathered into pools of like distributions. A block enters at its
 * stop and leaves at its start. What each start has put into each pool is noted as it goes in, so
 * no block is weighed a second time. A block most often belongs where the last one with its start
 * went, or its neighbour, and a pool's limits tell so without a logarithm. They are drawn a little
 * inside the true ones, so every block goes to the pool that `nameOf` gives it.
 * `test/plain-posterior.ts` is the plain twin.
 */
import type { Row } from './grid'
import type { Mixture, Moments } from './mixture'

/** Up to this many nodes, every block is a pool of its own. */
export const FEW_NODES = 40
/** Beyond that, blocks less probable than this are left out of the band. */
const FAINT_BLOCK = 1e-11
/** The share by which limits are drawn in; rounding moves them by under 1e-12. */
const MARGIN = 1e-11
/** A start's notes hold five numbers for a pool: its name, and the parts, weight, shift and spread put in. */
const NOTE = 5
/** A start seldom returns to a pool that is further back in its notes than this. */
const RECENT = 6 * NOTE

interface Pool extends Moments {
  name: number
  parts: number
  /** One over the unit of `shift`. */
  scale: number
  lowSize: number
  highSize: number
  lowMean: number
  highMean: number
}

export interface Pools {
  /** Adds the blocks of `row`, which stop at `to` and start from `from` on, with these probabilities. */
  add(row: Row, probabilities: Float64Array, from: number, to: number): void
  /** Takes out all the blocks that start at a node. */
  release(start: number): void
  all(): Iterable<Moments>
}

export function makePools(mixture: Mixture, last: number): Pools {
  const { isGamma } = mixture
  const separate = last <= FEW_NODES
  const faint = separate ? 0 : FAINT_BLOCK
  const pools = new Map<number, Pool>()
  const nowhere = makePool(Number.NaN, Number.NaN, Number.NaN, [])
  /** The pool that each start used last, and what it has put in since it came to it. */
  const current = new Array<Pool>(last + 1).fill(nowhere)
  const unnoted = new Float64Array(4 * (last + 1))
  const notes = new Array<number[] | undefined>(last + 1).fill(undefined)

  function find(size: number, mean: number, from: number, to: number): Pool {
    const name = separate ? from * FEW_NODES + to : mixture.nameOf(size, mean)
    let pool = pools.get(name)
    if (!pool) {
      const limits = separate ? [] : mixture.limitsOf(size, mean)
      pool = makePool(name, mean, isGamma ? 1 / mean : 1, limits)
      pools.set(name, pool)
    }
    return pool
  }

  function note(start: number): void {
    if (current[start] === nowhere) return
    const { name } = current[start]
    notes[start] ??= []
    const own = notes[start]
    const oldest = Math.max(own.length - RECENT, 0)
    let at = own.length - NOTE
    while (at >= oldest && own[at] !== name) at -= NOTE
    if (at < oldest) at = own.push(name, 0, 0, 0, 0) - NOTE
    for (let k = 0; k < 4; k++) {
      own[at + 1 + k] += unnoted[4 * start + k]
      unnoted[4 * start + k] = 0
    }
  }

  return {
    add({ amounts, extents }, probabilities, from, to) {
      for (let i = from, neighbour = nowhere; i < to; i++) {
        const weight = probabilities[i]
        if (!(weight > faint)) continue
        const size = isGamma ? amounts[i] + 1 : extents[i]
        const mean = (isGamma ? size : amounts[i]) / extents[i]
        let pool = current[i]
        if (!holds(pool, size, mean)) {
          note(i)
          pool = holds(neighbour, size, mean) ? neighbour : find(size, mean, i, to)
          current[i] = pool
        }
        neighbour = pool
        const offset = (mean - pool.centre) * pool.scale
        const height = isGamma ? mean * pool.scale : 1
        const shift = weight * offset
        const spread = weight * (offset * offset + (height * height) / size)
        pool.parts++
        pool.weight += weight
        pool.shift += shift
        pool.spread += spread
        unnoted[4 * i]++
        unnoted[4 * i + 1] += weight
        unnoted[4 * i + 2] += shift
        unnoted[4 * i + 3] += spread
      }
    },
    release(start) {
      note(start)
      const own = notes[start] ?? []
      for (let at = 0; at < own.length; at += NOTE) {
        const pool = pools.get(own[at]) as Pool
        pool.parts -= own[at + 1]
        pool.weight -= own[at + 2]
        pool.shift -= own[at + 3]
        pool.spread -= own[at + 4]
        if (pool.parts === 0) pools.delete(pool.name)
      }
      notes[start] = undefined
      current[start] = nowhere
    },
    all: () => pools.values(),
  }
}

function holds(pool: Pool, size: number, mean: number): boolean {
  return mean > pool.lowMean && mean < pool.highMean && size > pool.lowSize && size < pool.highSize
}

function makePool(name: number, centre: number, scale: number, limits: number[]): Pool {
  const inside = (k: number, way: number) => limits[k] + way * MARGIN * Math.abs(limits[k])
  return {
    name,
    parts: 0,
    weight: 0,
    centre,
    scale,
    shift: 0,
    spread: 0,
    lowSize: inside(0, 1),
    highSize: inside(1, -1),
    lowMean: inside(2, 1),
    highMean: inside(3, -1),
  }
}
