import { InputError } from '@bayesblocks/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fromBins, fromEvents, fromMeasures, fromSpills } from '../src'

const plain = (cells, ...names) => names.map((name) => [...cells[name]])
const total = (values) => values.reduce((sum, value) => sum + value, 0)

describe('fromEvents', () => {
  test('runs from midpoint to midpoint, and half a gap beyond the ends', () => {
    expect(
      plain(fromEvents([7, 1, 3, 3]), 'starts', 'stops', 'counts', 'exposure', 'spans'),
    ).toEqual([
      [0, 2, 5],
      [2, 5, 9],
      [1, 2, 1],
      [2, 3, 4],
      [2, 4],
    ])
  })

  test('builds cells inside each good time, and spans only of live time', () => {
    const goodTimes = [
      { start: 20, stop: 24 },
      { start: 0, stop: 3 },
      { start: 2, stop: 4 },
      { start: 10, stop: 12 },
    ]
    const cells = fromEvents([1, 3, 7, 24], { goodTimes })
    expect(plain(cells, 'starts', 'stops', 'counts', 'spans')).toEqual([
      [0, 2, 10, 20],
      [2, 4, 12, 24],
      [1, 1, 0, 1],
      [2, 2, 5],
    ])
    expect(cells.warnings).toEqual(['Left out 1 of 4 events for lying outside the good times.'])
  })

  test('takes one stated end and finds the other', () => {
    expect(plain(fromEvents([1, 3], { start: -5 }), 'starts', 'stops')).toEqual([
      [-5, 2],
      [2, 4],
    ])
  })

  test('keeps every event, channel and moment of good time, and leaves its input alone', () => {
    const event = fc.tuple(fc.integer({ min: 0, max: 60 }), fc.integer({ min: 1, max: 3 }))
    const interval = fc
      .tuple(fc.nat(50), fc.integer({ min: 1, max: 15 }))
      .map(([start, length]) => ({ start, stop: start + length }))
    const check = (events, goodTimes) => {
      const times = Float64Array.from(events, ([time]) => time)
      const cells = fromEvents(times, { goodTimes, channels: events.map(([, label]) => label) })
      const good = (time) => goodTimes.some(({ start, stop }) => start <= time && time <= stop)
      const kept = events.filter(([time]) => good(time))
      expect([...times]).toEqual(events.map(([time]) => time))
      expect(total(cells.counts)).toBe(kept.length)
      expect(total(cells.exposure)).toBe([...Array(70).keys()].filter((t) => good(t + 0.5)).length)
      for (const { name, counts } of cells.channels) {
        const within = (i) =>
          kept.filter(
            ([t, label]) => label === +name && cells.starts[i] <= t && t <= cells.stops[i],
          )
        expect([...counts]).toEqual([...counts.keys()].map((i) => within(i).length))
      }
    }
    fc.assert(fc.property(fc.array(event), fc.array(interval, { minLength: 1 }), check), {
      seed: 2,
    })
  })

  test('gives live time to stamps that are neighbouring doubles', () => {
    const step = 2 ** -24
    const { exposure } = fromEvents([0, 1, 2, 3].map((i) => 5e8 + i * step))
    expect([...exposure]).toEqual([step, step, step, step])
  })
})

describe('fromBins', () => {
  test('sorts bins, and makes a gap of one with no exposure', () => {
    const cells = fromBins({
      starts: [4, 0, 1],
      stops: [8, 1, 4],
      counts: [5, 0, 2],
      exposure: [3, 1, 0],
      channels: [{ name: 'soft', counts: [4, 0, 1] }],
    })
    expect(plain(cells, 'starts', 'stops', 'counts', 'spans')).toEqual([
      [0, 4],
      [1, 8],
      [0, 5],
      [2],
    ])
    expect([...cells.channels[0].counts]).toEqual([0, 4])
    expect(cells.warnings).toEqual(['Left out 1 of 3 bins, with 2 counts, for having no exposure.'])
  })

  test('closes gaps and overlaps that come from rounding', () => {
    const cells = fromBins({ starts: [0, 1, 2], stops: [0.99999, 2.02, 3], counts: [1, 1, 1] })
    expect([...cells.stops]).toEqual([1, 2, 3])
    expect(cells.warnings.join()).toMatch(/overlap by up to 2.0%/)
  })

  test('says when counts are not whole', () => {
    expect(fromBins({ edges: [0, 1], counts: [0.5] }).warnings.join()).toMatch(/not whole/)
  })
})

test('fromSpills gives n − 1 cells, and adds a spill of no length to the one before', () => {
  const cells = fromSpills([0, 2, 2, 3], { spill: 64 })
  expect(plain(cells, 'starts', 'stops', 'counts')).toEqual([
    [0, 2],
    [2, 3],
    [128, 64],
  ])
})

describe('fromMeasures', () => {
  test('gives equal times their weighted mean, at any scale', () => {
    const cells = fromMeasures({
      times: [1, 0, 1],
      values: [1e-200, 0, 2e-200],
      errors: [3e-200, 1, 4e-200],
    })
    expect([...cells.points]).toEqual([1, 2])
    expect(cells.values[1] * 1e200).toBeCloseTo(34 / 25, 14)
    expect(cells.errors[1] * 1e200).toBeCloseTo(2.4, 14)
  })

  test('leaves a gap where widths cover no time', () => {
    const ones = [1, 1, 1]
    const cells = fromMeasures({ times: [0, 1, 5], values: ones, errors: ones, widths: [2, 2, 1] })
    expect(plain(cells, 'starts', 'stops')).toEqual([
      [-1, 0.5, 4.5],
      [0.5, 2, 5.5],
    ])
  })
})

test.for([
  [/Index 1 of times is the text "2"/, () => fromEvents([1, '2'])],
  [/Index 0 of times is null/, () => fromEvents([null, 2])],
  [/array of numbers/, () => fromEvents('123')],
  [/too wide/, () => fromEvents([-1e308, 1e308])],
  [/must be below `stop`/, () => fromEvents([1, 2], { start: 3, stop: 3 })],
  [/interval at index 0/, () => fromEvents([1, 2], { goodTimes: [[0, 3]] })],
  [/no good time/, () => fromEvents([1, 2], { goodTimes: [] })],
  [/`tick` is 0/, () => fromEvents([1, 2], { tick: 0 })],
  [/3 entries in edges/, () => fromBins({ edges: [0, 1], counts: [1, 1] })],
  [/row 2 .* must stop after/, () => fromBins({ edges: [0, 1, 1], counts: [1, 1] })],
  [/either `edges`/, () => fromBins({ starts: [0], counts: [1] })],
  [/need `spill`/, () => fromSpills([0, 1])],
  [/two distinct/, () => fromSpills([1, 1], { spill: 2 })],
])('refuses with %s', ([message, run]) => {
  expect(run).toThrow(InputError)
  expect(run).toThrow(message)
})

test.each([Number.NaN, Infinity, -Infinity])(
  '%d is refused anywhere among sorted doubles',
  (bad) => {
    for (const at of [0, 2, 4]) {
      const times = Float64Array.of(1, 2, 3, 4, 5).with(at, bad)
      expect(() => fromEvents(times)).toThrow(`Index ${at} of times is ${bad}`)
    }
  },
)
