/*
 * Given an edge at a node, the probability of each number of blocks before it. A node's list is a
 * mixture of the earlier nodes' lists, moved up by one. The lists are stored across, four numbers of
 * blocks to a strip, and three nodes are mixed in one run along a strip, with twelve sums in
 * registers. No term is left out but the ends of a list; `test/plain-posterior.ts` is the plain twin.
 */

/** Numbers of blocks that are less probable than this are left off the ends of a list. */
const UNLISTED = 1e-15

/** The chances of four successive numbers of blocks, at each node from `first` up to `end`. */
interface Strip {
  first: number
  end: number
  chances: Float64Array
  /** For each waiting node, the four sums over the nodes before all three. */
  sums: Float64Array
}

export interface BlockCounts {
  /** Takes in the next node, whose last block starts at each node from `from` on in these shares of `total`. */
  extend(shares: Float64Array, from: number, total: number): void
  /** Once the last node is in: the probability of each number of change points. */
  changePointCounts(): number[]
}

export function trackBlockCounts(last: number): BlockCounts {
  /** Strip `s` is for 4s to 4s + 3 blocks. */
  const strips = new Map<number, Strip>()
  const waiting = [0, 1, 2].map(() => new Float64Array(last))
  const totals: number[] = []
  /** The first waiting node, and the earliest start of its last block. */
  let [base, earliest] = [1, 0]
  /** The latest node's list: entry k, from `lowest` to `highest`, is for k + 1 blocks. */
  const mixed = new Float64Array(last + 4)
  let [lowest, highest] = [0, 0]

  function store(blocks: number, node: number, chance: number): void {
    let strip = strips.get(blocks >> 2)
    if (!strip) {
      strip = { first: node, end: node, chances: new Float64Array(64), sums: new Float64Array(12) }
      strips.set(blocks >> 2, strip)
    }
    const at = 4 * (node - strip.first)
    if (at >= strip.chances.length) {
      const longer = new Float64Array(2 * at)
      longer.set(strip.chances)
      strip.chances = longer
    }
    strip.chances[at + (blocks & 3)] = chance
    strip.end = node + 1
  }

  /** Completes the list of a waiting node with the terms of those that waited before it. */
  function finish(place: number): void {
    mixed.fill(0, lowest, highest + 1)
    lowest = last
    highest = 0
    for (const [s, { first, end, chances, sums }] of strips) {
      for (let k = 0; k < 4; k++) {
        let sum = sums[4 * place + k]
        for (let i = Math.max(base, first); i < end; i++) {
          sum += waiting[place][i] * chances[4 * (i - first) + k]
        }
        if (sum < UNLISTED * totals[place]) continue
        mixed[4 * s + k] = sum / totals[place]
        lowest = Math.min(lowest, 4 * s + k)
        highest = Math.max(highest, 4 * s + k)
      }
    }
    for (let k = lowest; k <= highest; k++) store(k + 1, base + place, mixed[k])
  }

  store(0, 0, 1)
  return {
    extend(shares, from, total) {
      const node = base + totals.length
      if (node === base) earliest = from
      waiting[totals.length].fill(0, earliest, from).set(shares.subarray(from, node), from)
      totals.push(total)
      if (totals.length < 3 && node < last) return
      for (const [s, strip] of strips) {
        if (strip.end <= earliest) strips.delete(s)
        else mixStrip(strip, waiting, Math.max(earliest, strip.first))
      }
      // No partition has an edge at a node whose total is 0.
      for (let place = 0; place < totals.length; place++) if (totals[place] > 0) finish(place)
      totals.length = 0
      base = node + 1
    },
    changePointCounts: () => Array.from(mixed.subarray(0, highest + 1)),
  }
}

function mixStrip({ first, end, chances, sums }: Strip, waiting: Float64Array[], from: number) {
  const [as, bs, cs] = waiting
  let [a0, a1, a2, a3] = [0, 0, 0, 0]
  let [b0, b1, b2, b3] = [0, 0, 0, 0]
  let [c0, c1, c2, c3] = [0, 0, 0, 0]
  for (let i = from, at = 4 * (from - first); i < end; i++, at += 4) {
    const a = as[i]
    const b = bs[i]
    const c = cs[i]
    let chance = chances[at]
    a0 += a * chance
    b0 += b * chance
    c0 += c * chance
    chance = chances[at + 1]
    a1 += a * chance
    b1 += b * chance
    c1 += c * chance
    chance = chances[at + 2]
    a2 += a * chance
    b2 += b * chance
    c2 += c * chance
    chance = chances[at + 3]
    a3 += a * chance
    b3 += b * chance
    c3 += c * chance
  }
  sums.set([a0, a1, a2, a3, b0, b1, b2, b3, c0, c1, c2, c3])
}
