import { fromBins, fromEvents, fromMeasures } from '@bayesblocks/adapters'
import { createRandom } from '@bayesblocks/simulate'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { iterativeBlocks, optimalBlocks, posteriorBlocks } from '../src'
import { mightHoldLeader, siftStarts } from '../src/joint/bounds'
import { tally } from '../src/joint/channels'
import { absorb, closeLeaf, lengthOf, makeParts, openPart, partAt } from '../src/joint/parts'
import { allBoundaries } from '../src/sums'
import { cellsOf, penalties } from './arbitraries'
import { plainJoint } from './plain'

const searches = [optimalBlocks, iterativeBlocks, posteriorBlocks]

/** Shares each cell's counts among channels, in colours that change now and then. */
function inChannels(cells, seed, width, ownExposure) {
  const random = createRandom(seed)
  const channels = Array.from({ length: width }, (_, c) => ({
    name: String(c),
    counts: new Float64Array(cells.counts.length),
    exposure:
      ownExposure && c > 0
        ? cells.exposure.map((time, i) => time * ((i >> 5) % 3 === c ? 0 : 0.5 + random()))
        : undefined,
  }))
  let colours
  cells.counts.forEach((count, i) => {
    if (i === 0 || random() < 0.01) colours = channels.map(() => random() ** 4)
    const live = channels.map(({ exposure }, c) => (exposure?.[i] === 0 ? 0 : colours[c]))
    const lot = Math.ceil(count / 20)
    for (let left = count; left > 0; left -= lot) {
      let draw = random() * live.reduce((sum, share) => sum + share)
      let c = 0
      while (draw > live[c]) draw -= live[c++]
      channels[c].counts[i] += Math.min(lot, left)
    }
  })
  return { ...cells, channels }
}

test.for(['events', 'bins'])('reaches the optimum of the plain recursion on %s', (mode) => {
  const joint = fc
    .tuple(cellsOf[mode], fc.nat(), fc.constantFrom(2, 3, 8), fc.boolean())
    .map((parts) => inChannels(...parts))
  const check = (cells, penalty) => {
    const { best, score } = plainJoint(cells, penalty)
    const { boundaries } = optimalBlocks(cells, { penalty, joint: true })
    expect(Math.abs(best - score(boundaries))).toBeLessThan(1e-7 + 1e-13 * Math.abs(best))
  }
  fc.assert(fc.property(joint, penalties, check), { seed: 6, numRuns: 150 })
})

test.for([
  ['flat', () => 1],
  ['a ramp', (i) => 1 + i / 500],
  ['pulses', (i) => 2 + Math.sin(i / 60)],
])('is exact where long runs of starts are passed over: %s', ([, rateAt]) => {
  const draw = createRandom(9)
  let clock = 0
  const arrivals = Array.from({ length: 1100 }, (_, i) => (clock -= Math.log(draw()) / rateAt(i)))
  const steady = fromEvents(arrivals, { channels: arrivals.map(() => Math.floor(3 * draw() ** 2)) })
  for (const cells of [steady, inChannels(steady, 1, 3, true)]) {
    for (const penalty of [4, 9]) {
      const { best, score } = plainJoint(cells, penalty)
      expect(score(optimalBlocks(cells, { penalty, joint: true }).boundaries)).toBeCloseTo(best, 7)
    }
  }
})

test.for([false, true])('no bound drops a start that only just leads; own exposures: %s', (own) => {
  const draw = createRandom(2)
  const below = (limit) => Math.floor(limit * draw())
  for (let trial = 0; trial < 300; trial++) {
    const top = [2, 9, 200][trial % 3]
    const counts = Array.from({ length: 256 }, (_, i) => below(top * (1 + (trial % 2) * (i >> 6))))
    const bins = fromBins({ edges: [...counts.keys(), 256], counts })
    const tallies = tally(inChannels(bins, trial, 2, own), allBoundaries(256))
    const parts = makeParts(tallies, 256)
    const level = below(2)
    const now = 64 + 32 * below(6)
    const end = now + lengthOf(level)
    const [from, leader] = [below(now), below(now)]
    const scores = new Float64Array(257).fill(-Infinity)
    const gaps = Array.from({ length: end - now }, (_, k) => now + 1 + k).map(
      (to) => tallies.fitness(leader, to) - tallies.fitness(from, to),
    )
    scores[from] = Math.min(...gaps) + 1e-7

    // The start's leaf, and the run that holds it, were set out about the rates of other leaders.
    const starts = [from & ~7, from & ~31]
    const [leaf, run] = starts.map((start, k) => {
      const part = partAt(parts, start, k)
      openPart(parts, part, start, start + lengthOf(k), below(start), 0)
      return part
    })
    closeLeaf(parts, leaf, scores, starts[0], starts[0] + 8)
    absorb(parts, run, starts[1] + 32, leaf, starts[0] + 8)
    const part = partAt(parts, now, level)
    openPart(parts, part, now, end, leader, 0)
    expect(siftStarts(parts, part, now, scores, Int32Array.of(from), 0, 1)).toBe(1)
    expect(mightHoldLeader(parts, part, now, leaf, starts[0] + 8)).toBe(true)
    expect(mightHoldLeader(parts, part, now, run, starts[1] + 32)).toBe(true)
  }
})

const random = createRandom(6)
const times = Float64Array.from({ length: 3000 }, random)
/** The rate is steady, but from 0.6 on the photons are harder. */
const colours = fromEvents(times, {
  channels: times.map((time) => Number(random() < (time < 0.6 ? 0.3 : 0.6))),
})

test.for(searches)(
  'finds a change of colour at a steady rate, which the sum hides: %o',
  (search) => {
    expect(search(colours).blocks).toHaveLength(1)
    const { blocks, method } = search(colours, { joint: true })
    expect(blocks).toHaveLength(2)
    expect(blocks[0].stop).toBeCloseTo(0.6, 1)
    expect(blocks.map(({ channels, rate }) => Math.round((10 * channels[1].rate) / rate))).toEqual([
      3, 6,
    ])
    expect(method.joint).toBe(true)
  },
)

test.for(searches)('with one channel, gives the plain result: %o', (search) => {
  const bunched = times.subarray(0, 400).map((time) => time ** 3)
  const cells = fromEvents(bunched, { channels: bunched.map(() => 7) })
  const [plain, joint] = [search(cells), search(cells, { joint: true })]
  expect(plain.blocks.length).toBeGreaterThan(2)
  expect(joint.blocks.map(({ channels, ...block }) => block)).toEqual(plain.blocks)
  expect(joint.blocks[0].channels).toMatchObject([{ name: '7', rate: plain.blocks[0].rate }])
  expect(joint.posterior).toEqual(plain.posterior)
})

test.for(searches)('a detector that starts late makes no edge: %o', (search) => {
  const [full, late] = [() => 100, (_, i) => (i < 20 ? 0 : 100)].map((at) =>
    Array.from({ length: 50 }, at),
  )
  const channels = [
    { name: 'a', counts: full },
    { name: 'b', counts: late, exposure: late.map((count) => count / 100) },
  ]
  const cells = fromBins({
    edges: [...full.keys(), 50],
    counts: late.map((count) => count + 100),
    channels,
  })
  const { blocks } = search(cells, { joint: true })
  expect(blocks.map((block) => block.channels.map(({ rate }) => rate))).toEqual([[100, 100]])
})

test('past exactUpTo, thins the boundaries, says so, and finds the same edge', () => {
  const thinned = optimalBlocks(colours, { joint: true, exactUpTo: 100 })
  expect(thinned.boundaries).toEqual(optimalBlocks(colours, { joint: true }).boundaries)
  expect(thinned.method.exact).toBe(false)
  expect(thinned.warnings.join()).toMatch(/approximate/)
})

test('says when there are more channels than were calibrated', () => {
  const many = fromEvents(times.subarray(0, 200), {
    channels: Array.from({ length: 200 }, (_, i) => i % 20),
  })
  expect(optimalBlocks(many, { joint: true }).warnings.join()).toMatch(/up to 16 channels/)
})

test('refuses data without channels', () => {
  for (const cells of [
    fromEvents([1, 2]),
    fromMeasures({ times: [0], values: [1], errors: [1] }),
  ]) {
    expect(() => optimalBlocks(cells, { joint: true })).toThrow(/needs events or bins in channels/)
  }
})
