/*
 * The exact optimal partition among those with no short block. `test/plain.ts` is its plain twin.
 *
 * The recursion and the names are those of `search.ts`, but a block that stops at t starts no later
 * than latest[t]. So a candidate enters late, and a rule may put in its place only one that is in:
 *
 * 1. Hull. The points that hide s must each be able to end the block from last[s]. Every later one
 *    can; an earlier one is checked. And s expires only when the last of them has entered.
 * 2. PELT. A candidate is measured against the leader, which is in, and never against now.
 * 3. Bounds. As many candidates as a shortest block has cells can outlive both rules. So the data
 *    are cut into quarters, and those again, and each part takes only those that might lead in it.
 */
import type { OnProgress } from '@bayesblocks/core'
import { fitness, spread, traceBack } from './state'

const SHORTEST_PART = 16
const LONGEST_PART = 65536
/** With more cells than this to a candidate, sifting for a part costs more than it saves. */
const SIFTED_BELOW = 16

/** A line that the leader is worth at least, and the range of y − slope × x over a part. */
const [SLOPE, TANGENT_Y, TANGENT_X, FLOOR, LOW, HIGH] = [0, 1, 2, 3, 4, 5]

interface Search {
  xs: Float64Array
  ys: Float64Array
  gaussian: boolean
  penalty: number
  latest: Int32Array
  /** For each boundary: x, what it has rounded away, and the same two for y. */
  totals: Float64Array
  scores: Float64Array
  last: Int32Array
  /** The candidate on whose entry each is dropped; −1 while only one side of the hull hides it. */
  expiry: Int32Array
  /** The corners of both sides of the hull: the upper at even places, and the lower at odd ones. */
  corners: Int32Array
  limits: Float64Array
  tops: Int32Array
  line: Float64Array
  /** The lists of candidates of the parts that are open, one after another, each in rising order. */
  pool: Int32Array
  onProgress?: OnProgress
}

function totalsOf(xs: Float64Array, ys: Float64Array): Float64Array {
  const totals = new Float64Array(4 * xs.length + 4)
  for (let i = 0, x = 0, y = 0, lostX = 0, lostY = 0; i < xs.length; i++) {
    const nextX = x + xs[i]
    const nextY = y + ys[i]
    lostX += x - (nextX - (nextX - x)) + (xs[i] - (nextX - x))
    lostY += y - (nextY - (nextY - y)) + (ys[i] - (nextY - y))
    totals[4 * i + 4] = x = nextX
    totals[4 * i + 5] = lostX
    totals[4 * i + 6] = y = nextY
    totals[4 * i + 7] = lostY
  }
  return totals
}

const xOf = (totals: Float64Array, from: number, to: number) =>
  totals[4 * to] - totals[4 * from] + (totals[4 * to + 1] - totals[4 * from + 1])
const yOf = (totals: Float64Array, from: number, to: number) =>
  totals[4 * to + 2] - totals[4 * from + 2] + (totals[4 * to + 3] - totals[4 * from + 3])

/** Whether a candidate is of no more use once those up to `entered` are in. */
const expired = (expiry: number, entered: number) => expiry > 0 && expiry <= entered

function reserve(search: Search, length: number): void {
  if (length <= search.pool.length) return
  const pool = new Int32Array(2 * length)
  pool.set(search.pool)
  search.pool = pool
}

/** Sets the line for the part from `now` to `end`. */
function scout(search: Search, now: number, end: number): void {
  const { xs, ys, gaussian, totals, line } = search
  const leader = search.last[now]
  const x = xOf(totals, leader, now)
  const y = yOf(totals, leader, now)
  const slope = (gaussian || y > 0 ? y : 0.5) / x
  line[SLOPE] = slope
  line[TANGENT_Y] = gaussian ? slope : Math.log(slope) + 1
  line[TANGENT_X] = gaussian ? -0.5 * slope * slope : -slope
  line[FLOOR] = search.scores[leader] + line[TANGENT_Y] * y + line[TANGENT_X] * x
  let low = 0
  let high = 0
  for (let cell = now, excess = 0; cell < end; cell++) {
    excess += ys[cell] - slope * xs[cell]
    low = 0.5 * (low + excess - Math.abs(low - excess))
    high = 0.5 * (high + excess + Math.abs(high - excess))
  }
  line[LOW] = low
  line[HIGH] = high
}

/** Whether a candidate stays behind the leader throughout the part that was scouted from `now`. */
function sleeps({ totals, scores, line, gaussian }: Search, from: number, now: number): boolean {
  const x = xOf(totals, from, now)
  const y = yOf(totals, from, now)
  const expected = line[SLOPE] * x
  const slack = line[FLOOR] - scores[from] - line[TANGENT_Y] * y - line[TANGENT_X] * x
  const middle = y - expected + 0.5 * (line[HIGH] + line[LOW])
  const reach = Math.abs(middle) + 0.5 * (line[HIGH] - line[LOW])
  return reach * reach < slack * spread(x, y, expected, gaussian)
}

/** Copies those of a list that might lead from `now` to `end` to just after it; gives the copy's end. */
function sift(search: Search, head: number, tail: number, now: number, end: number): number {
  const { pool, expiry, totals, scores, gaussian } = search
  const leader = search.last[now]
  const entered = search.latest[now + 1]
  const leaf = end - now <= SHORTEST_PART
  const sifted = leaf || (tail - head) * SIFTED_BELOW > end - now
  if (sifted) scout(search, now, end)
  let kept = tail
  for (let at = head; at < tail; at++) {
    const from = pool[at]
    if (expired(expiry[from], entered) || (sifted && sleeps(search, from, now))) continue
    if (!leaf && from < leader) {
      const block = fitness(xOf(totals, from, leader), yOf(totals, from, leader), gaussian)
      if (scores[from] + block < scores[leader]) {
        expiry[from] = leader
        continue
      }
    }
    pool[kept++] = from
  }
  return kept
}

/** Takes the cells of a shortest part one by one, with the candidates from `head` to `tail`. */
function walk(search: Search, head: number, tail: number, start: number, end: number): void {
  const { pool, totals, scores, last, latest, expiry, corners, limits, tops } = search
  const { gaussian, penalty } = search
  let leader = last[start]
  let entered = latest[start + 1]
  // Those that enter during the part wait after `tail`, up to `waiting`.
  let waiting = tail
  for (let from = entered + 1; from <= latest[end]; from++) {
    if (latest[from] < 0) continue
    if (from > start || !sleeps(search, from, start)) pool[waiting++] = from
  }
  for (let now = start + 1; now <= end; now++) {
    entered = latest[now]
    while (tail < waiting && pool[tail] <= entered) tail++
    // `xOf` and `yOf` are written out, since the compiler will not inline so many.
    const nowX = totals[4 * now]
    const lostX = totals[4 * now + 1]
    const nowY = totals[4 * now + 2]
    const lostY = totals[4 * now + 3]
    const held = nowY - totals[4 * leader + 2] + (lostY - totals[4 * leader + 3])
    let slope = held / (nowX - totals[4 * leader] + (lostX - totals[4 * leader + 1]))
    let tangent = gaussian ? slope : Math.log(slope) + 1
    let value =
      scores[leader] + (gaussian ? 0.5 * held * slope : held > 0 ? held * (tangent - 1) : 0)
    let kept = tail
    for (let at = tail - 1; at >= head; at--) {
      const from = pool[at]
      if (expired(expiry[from], entered)) continue
      pool[--kept] = from
      if (from === leader) continue
      const x = nowX - totals[4 * from] + (lostX - totals[4 * from + 1])
      const y = nowY - totals[4 * from + 2] + (lostY - totals[4 * from + 3])
      const expected = slope * x
      const excess = y - expected
      const linear = gaussian ? slope * (y - 0.5 * expected) : tangent * y - expected
      const slack = value - scores[from] - linear
      if (excess * excess < slack * spread(x, y, expected, gaussian)) continue
      const rate = y / x
      const log = gaussian ? 0 : Math.log(rate)
      const rival = scores[from] + (gaussian ? 0.5 * y * rate : y > 0 ? y * log : 0)
      if (!(rival > value)) continue
      leader = from
      value = rival
      slope = rate
      tangent = log + 1
    }
    head = kept
    scores[now] = value - penalty
    last[now] = leader
    // On the upper side and then the lower: mark the corners that now hides, and add it.
    for (let odd = 0; odd < 2; odd++) {
      const side = 1 - 2 * odd
      let limit = side * slope
      let at = tops[odd]
      for (; at >= 0; at -= 2) {
        const corner = corners[at]
        const x = nowX - totals[4 * corner] + (lostX - totals[4 * corner + 1])
        const y = side * (nowY - totals[4 * corner + 2] + (lostY - totals[4 * corner + 3]))
        if (y < limits[at] * x) {
          if (latest[corner] >= leader) limit = Math.min(limit, y / x)
          break
        }
        const mark = expiry[corner]
        if (mark <= 0) expiry[corner] = mark < 0 ? now : -1
      }
      tops[odd] = at += 2
      corners[at] = now
      limits[at] = limit
    }
  }
}

/** Solves a part with the list from `head` to `tail`, and adds to it those that enter and last. */
function solve(search: Search, head: number, tail: number, start: number, end: number): number {
  const { latest, expiry } = search
  let step = SHORTEST_PART
  while (4 * step < end - start && step < LONGEST_PART) step *= 4
  for (let now = start; now < end; now += step) {
    const stop = Math.min(now + step, end)
    const before = latest[now + 1]
    const after = latest[stop + 1]
    reserve(search, 2 * tail - head + after - before)
    const kept = sift(search, head, tail, now, stop)
    if (step === SHORTEST_PART) {
      walk(search, tail, kept, now, stop)
      const { pool } = search
      for (let from = before + 1; from <= after; from++) {
        if (latest[from] >= 0 && !expired(expiry[from], after)) pool[tail++] = from
      }
    } else {
      const grown = solve(search, tail, kept, now, stop)
      const { pool } = search
      for (let at = kept; at < grown; at++) {
        if (!expired(expiry[pool[at]], after)) pool[tail++] = pool[at]
      }
    }
    if (step === LONGEST_PART) search.onProgress?.(stop / search.xs.length)
  }
  return tail
}

/** As `searchPartition`, where a block that stops at boundary t starts no later than `latest[t]`. */
export function searchDelayed(
  xs: Float64Array,
  ys: Float64Array,
  gaussian: boolean,
  penalty: number,
  latest: Int32Array,
  onProgress?: OnProgress,
): number[] {
  const size = xs.length
  const last = new Int32Array(size + 1)
  const search: Search = {
    xs,
    ys,
    gaussian,
    penalty,
    latest,
    totals: totalsOf(xs, ys),
    scores: new Float64Array(size + 1),
    last,
    expiry: new Int32Array(size + 1),
    corners: new Int32Array(2 * size + 2),
    limits: new Float64Array(2 * size + 2),
    tops: Int32Array.of(-2, -1),
    line: new Float64Array(HIGH + 1),
    pool: new Int32Array(1024),
    onProgress,
  }
  // The list starts with boundary 0, at the last boundary at which no block can stop.
  solve(search, 0, 1, latest.findIndex((from) => from >= 0) - 1, size)
  return traceBack(last, size)
}
