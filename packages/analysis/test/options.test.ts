import { type Dataset, OptionError } from '@bayesblocks/core'
import { describe, expect, test } from 'vitest'
import { odds, type SegmentOptions, segment } from '../src'
import { bins, events, innerEdges, measures, range, sizes, spills } from './datasets'

/** One event a second from 1000 to 1099, then eight a second. */
const times = [...range(100, 1000), ...range(400).map((i) => 1100 + i / 8)]
const step = events(times, {
  triggerTime: 1100,
  channels: Int32Array.from(times, (_, i) => i % 4),
  detectors: Int32Array.from(times, (_, i) => i % 5),
})
const binned = bins([10, 10, 10, 90, 90, 90])
const measured = measures(range(6), [0, 0, 0, 9, 9, 9], [1, 1, 1, 1, 1, 1])
const spilled = spills([0, 8, 16, 24, 25, 26, 27], { spill: 64 })

describe('origin', () => {
  test.for([
    ['trigger', 1100],
    ['start', 999.5],
    [-24, -24],
  ] as const)('%s moves every time by %d', ([origin, shift]) => {
    const plain = segment(step)
    const moved = segment(step, { origin })
    expect(plain.blocks).toHaveLength(2)
    expect(moved.input).toMatchObject({ origin: shift, triggerTime: 1100 - shift })
    expect(moved.blocks).toEqual(
      plain.blocks.map((b) => ({ ...b, start: b.start - shift, stop: b.stop - shift })),
    )
    expect(odds(step, { origin }).changePoint).toBe(odds(step).changePoint - shift)
  })

  test('moves bins, spills, measures and good times', () => {
    expect(innerEdges(segment(binned, { origin: 1 }))).toEqual([2])
    expect(innerEdges(segment(spilled, { origin: 1 }))).toEqual([23])
    expect(innerEdges(segment(measured, { origin: 1 }))).toEqual([1.5])
    const seen = events([11, 12], { goodTimes: [{ start: 10, stop: 14 }] })
    expect(segment(seen, { origin: 'start' }).blocks).toMatchObject([{ start: 0, stop: 4 }])
    const filled = spills([11, 12, 13], { spill: 8, goodTimes: [{ start: 10, stop: 14 }] })
    expect(segment(filled, { origin: 10 }).blocks).toMatchObject([{ start: 1, stop: 3 }])
  })

  test('start gives a first edge of exactly 0 at mission times', () => {
    const mission = events(range(50).map((i) => 5e8 + 0.1 + i * 0.37))
    expect(segment(mission, { origin: 'start' }).blocks[0].start).toBe(0)
  })

  test('the range is measured from the origin', () => {
    const { input } = segment(step, { origin: 'trigger', from: -10.5, to: -0.5 })
    expect(input).toMatchObject({ start: -10.5, stop: -0.5, counts: 10 })
    const late = segment(step, { origin: 'start', from: 10, to: 20 })
    expect(late.input).toMatchObject({ origin: 999.5, start: 10, stop: 20, counts: 10 })
  })

  test('start is the same time whichever channels are chosen', () => {
    expect(segment(step, { origin: 'start', channels: [3] }).input.origin).toBe(999.5)
  })
})

describe('selection', () => {
  test('half a range sets one outer edge and leaves the other', () => {
    const from = segment(step, { from: 1049.25 }).input
    expect(from).toMatchObject({ start: 1049.25, stop: 1149.9375, counts: 450 })
    const to = segment(step, { to: 1049.25 }).input
    expect(to).toMatchObject({ start: 999.5, stop: 1049.25, counts: 50 })
  })

  test('half a range cuts good times', () => {
    const seen = events(range(10), { goodTimes: [{ start: -1, stop: 12 }] })
    expect(segment(seen, { from: 4.5 }).input).toMatchObject({ start: 4.5, stop: 12, counts: 5 })
  })

  test('channels and detectors each narrow the events', () => {
    expect(segment(step, { channels: [1, 2] }).input.counts).toBe(250)
    expect(segment(step, { detectors: [0] }).input.counts).toBe(100)
    expect(segment(step, { channels: [1, 2], detectors: [0] }).input.counts).toBe(50)
  })

  test('a range cuts bins, spills and measures', () => {
    expect(sizes(segment(binned, { from: 1, to: 5 }))).toEqual([20, 180])
    expect(sizes(segment(spilled, { from: 8, to: 26 }))).toEqual([128, 128])
    expect(sizes(segment(measured, { from: 0.5, to: 4.5 }))).toEqual([2, 2])
  })
})

describe('conversion', () => {
  test.for([{ bins: 15 }, { binWidth: 10 }])('%o counts events over the range', (options) => {
    const report = segment(step, { from: 1000, to: 1150, ...options })
    expect(report.input).toMatchObject({ mode: 'bins', cells: 15, start: 1000, stop: 1150 })
    expect(sizes(report)).toEqual([100, 400])
  })

  test('half a range is an outer edge of the bins', () => {
    const { input } = segment(step, { from: 1049.25, bins: 10 })
    expect(input).toMatchObject({ start: 1049.25, stop: 1149.875, counts: 450 })
  })

  test('spill thins events, and describes a file of spill times', () => {
    expect(segment(step, { spill: 10 }).input).toMatchObject({ mode: 'spills', counts: 490 })
    expect(segment(spills(range(5)), { spill: 8 }).blocks).toMatchObject([{ counts: 32, rate: 8 }])
  })

  test("only events take their file's tick", () => {
    const ticking = events(times, { tick: 1 / 64 })
    expect(odds(ticking).method.tick).toBe(1 / 64)
    expect(odds(ticking, { tick: 1 / 128 }).method.tick).toBe(1 / 128)
    expect(odds(ticking, { bins: 10 }).method.tick).toBeUndefined()
    expect(odds(ticking, { spill: 10 }).method.tick).toBeUndefined()
  })
})

test.for<[object, RegExp, Dataset?]>([
  [{ priorOdds: 10 }, /`priorOdds` does not apply to the optimal method.*iterative/],
  [{ tick: 1 }, /`tick` does not apply to the optimal method/],
  [{ method: 'iterative', penalty: 4 }, /`penalty` does not apply to the iterative method/],
  [{ method: 'best' }, /`method` is "best"/],
  [{ p0: 0.05 }, /`p0` does not apply/],
  [{ penalty: 4, falseAlarm: 0.1 }, /conflict/],
  [{ method: 'iterative', priorOdds: 4, resolution: 1 }, /conflict/],
  [{ bins: 4, binWidth: 1 }, /`bins` and `binWidth` conflict/],
  [{ bins: 4, spill: 2 }, /`bins` and `spill` conflict/],
  [{ bins: 2.5 }, /`bins`/],
  [{ from: 1100, to: 1050 }, /`from`/],
  [{ from: Number.NaN }, /`from`/],
  [{ origin: 'peak' }, /`origin` is "peak"/],
  [{ origin: 'trigger' }, /no trigger time/, binned],
  [{ bins: 2 }, /`bins` converts events, but the data are bins/, binned],
  [{ spill: 2 }, /`spill` converts events, but the data are measures/, measured],
  [{ spill: 32 }, /`spill` is 32, but the data state 64/, spilled],
  [{ channels: [1] }, /`channels`/, measured],
  [{ detectors: [1] }, /`detectors`/, binned],
  [{ method: 'iterative', minCounts: 3 }, /`minCounts` does not apply to measures/, measured],
])('segment refuses %o', ([options, message, data = step]) => {
  const run = () => segment(data, options as SegmentOptions)
  expect(run).toThrow(OptionError)
  expect(run).toThrow(message)
})

test('odds refuses the options of a search', () => {
  expect(() => odds(step, { penalty: 4 } as object)).toThrow(/`penalty` does not apply/)
})

test("a report names its file, records its settings and keeps the reader's warnings", () => {
  const data = { ...step, warnings: ['A guess.'] }
  for (const options of [{ channels: [1] }, { bins: 10 }, { spill: 10, origin: 3 }]) {
    const report = segment(data, { file: 'a.csv', onProgress() {}, to: undefined, ...options })
    expect(report.input.file).toBe('a.csv')
    expect(report.settings).toStrictEqual(options)
    expect(report.warnings).toContain('A guess.')
  }
})

test.for([step, binned, spilled, measured])('$mode are left as they were', (data) => {
  const before = structuredClone(data)
  segment(data, { origin: 'start' })
  segment(data, { origin: 1, to: 1120 })
  expect(data).toEqual(before)
})
