import { describe, expect, test } from 'vitest'
import { lightCurve, limits, odds, pulses, segment } from '../src'
import { lengthIn } from '../src/time/lengths'
import { bins, events, measures, range, spills } from './datasets'

describe('a length with a unit', () => {
  test.for([
    ['64ms', 's', 0.064],
    ['2.6us', 's', 2.6e-6],
    ['2.6 µs', 's', 2.6e-6],
    ['-1.5e1 min', 's', -900],
    ['6h', 'd', 0.25],
    ['8h', 'd', 1 / 3],
    ['1yr', 'd', 365.25],
    ['332916465.760476s', 's', 332916465.760476],
  ])('%s in %s is %d', ([length, timeUnit, value]) => {
    expect(lengthIn({ timeUnit }, 'tick', length)).toBe(value)
  })

  test('is refused when either unit is not known', () => {
    for (const length of ['1m', '1MS', '58000mjd', 'ms', '']) {
      expect(() => lengthIn({ timeUnit: 's' }, 'tick', length)).toThrow(/`tick` .* with a unit/)
    }
    expect(() => segment(events(range(9)), { binWidth: '1s' })).toThrow('`timeUnit`')
  })

  test('gives what its number gives, in every option', () => {
    const times = range(400).map((i) => (i < 200 ? i : 200 + (i - 200) / 10))
    const channels = Int32Array.from(times, (_, i) => i % 2)
    const data = events([...times, ...range(200, 221)], { timeUnit: 's' })
    const two = events(times, { timeUnit: 's', channels })
    const method = 'iterative'
    for (const [run, dataset, stated, numeric] of [
      [segment, data, { binWidth: '0.5min' }, { binWidth: 30 }],
      [segment, data, { deadTime: '2ms' }, { deadTime: 0.002 }],
      [segment, data, { method, resolution: '500ms' }, { method, resolution: 0.5 }],
      [segment, two, { joint: true, shift: [0, '50ms'] }, { joint: true, shift: [0, 0.05] }],
      [odds, data, { tick: '1ms' }, { tick: 0.001 }],
      [odds, data, { origin: '1min', from: '1min', to: '0.1h' }, { origin: 60, from: 60, to: 360 }],
      [pulses, data, { peakScale: '2000ms' }, { peakScale: 2 }],
      [limits, data, { durations: ['1min'], trials: 50 }, { durations: [60], trials: 50 }],
    ]) {
      expect(run(dataset, stated)).toEqual({ ...run(dataset, numeric), settings: stated })
    }
  })

  test('needs an origin to be a time among dates', () => {
    const data = events(range(9, 1.7e9), { dates: true })
    expect(() => segment(data, { from: '2s' })).toThrow('add `origin` start')
    expect(segment(data, { from: '2s', origin: 'start' }).input.counts).toBe(7)
  })
})

describe('a date, where the data have an epoch', () => {
  // Fermi's clock: its trigger 332916465.76 was at 04:47:43.76 UTC.
  const frame = { timeUnit: 's', timeSystem: 'TT', mjdRef: [51910, 7.428703703703703e-4] }
  const fermi = (more = {}) => events(range(9, 332916460), { ...frame, ...more })
  const originOf = (data, origin) => segment(data, { origin }).input.origin

  test('is converted from UTC, with its leap seconds', () => {
    const { input, warnings } = segment(fermi(), { origin: '2011-07-21T04:47:43.76' })
    expect(input.origin).toBeCloseTo(332916465.76, 5)
    expect(input.reading).toContain('from UTC to TT')
    expect(warnings).toEqual([])
    const tai = fermi({ timeSystem: 'TAI', mjdRef: [57754, 0] })
    expect(originOf(tai, '2017-01-01')).toBe(37)
    expect(originOf(tai, '2016-12-31T23:59:59')).toBe(35)
  })

  test("may be in the data's own scale, and must be where UTC cannot be converted", () => {
    expect(originOf(fermi(), '2011-07-21T04:48:49.944 TT')).toBeCloseTo(332916465.76, 5)
    expect(() => originOf(fermi({ timeSystem: 'TCB' }), '2011-07-21')).toThrow('write TCB after')
    expect(() => originOf(fermi(), '1969-07-21')).toThrow('write TT after')
  })

  test('selects among MJDs', () => {
    const data = events(range(20, 60310.5), { timeUnit: 'd', mjdRef: [0, 0] })
    const { input } = segment(data, { from: '2024-01-03', to: '2024-01-10T06:00' })
    expect(input).toMatchObject({ start: 60312, stop: 60319.25, counts: 7 })
    expect(input.reading).toContain('as UTC')
  })

  test('warns where seconds of UTC may hold leap seconds', () => {
    const data = fermi({ timeSystem: 'UTC', mjdRef: [51910, 0] })
    expect(segment(data, { origin: '2011-07-21' }).warnings.join()).toContain('off by 2 s')
  })
})

describe('a range that misses the data', () => {
  const times = range(100, 5e8 + 0.5)
  const edges = {
    starts: Float64Array.from(range(100, 5e8)),
    stops: Float64Array.from(range(100, 5e8 + 1)),
  }
  const ones = times.map(() => 1)
  const observed = events(times, { goodTimes: [{ start: 5e8, stop: 5e8 + 100 }] })

  test.for([observed, bins(ones, edges), spills(times, { spill: 8 }), measures(times, ones, ones)])(
    'of $mode is told where they are, and the origin that reaches them',
    (data) => {
      const advice = /run from 500000000(\.5)? to 500000(100|099\.5); add `origin` 500000000 /
      const quiet = { background: [{ start: 6, stop: 30 }] }
      expect(() => segment(data, { from: 0, to: 30 })).toThrow(advice)
      expect(() => segment(data, { to: 30 })).toThrow(advice)
      expect(() => pulses(data, quiet)).toThrow(advice)
      // A figure counts from the start, and takes the numbers on its axis.
      expect(lightCurve(data, {}, { range: quiet.background[0] }).stop).toBe(5e8 + 30)
      expect(pulses(data, { ...quiet, from: 0, to: 30, origin: 5e8 }).warnings).toEqual([])
    },
  )

  test('is offered only what would work', () => {
    const triggered = { ...observed, triggerTime: 5e8 + 50 }
    expect(() => segment(triggered, { from: -9, to: -1 })).toThrow(
      /100; add `origin` trigger [^,]*$/,
    )
    expect(() => segment(observed, { from: 5e8, origin: 'start' })).toThrow('leave `origin` out')
    expect(() => segment(observed, { from: 200, to: 300 })).toThrow(
      '`from` 500000000 `to` 500000100',
    )
    expect(() =>
      pulses(observed, { from: 5e8 + 10, background: [{ start: 6, stop: 30 }] }),
    ).toThrow('`background` 500000016:500000040')
  })

  test('is answered in dates if it was given in dates', () => {
    expect(() => segment({ ...observed, dates: true }, { to: '1980-01-01' })).toThrow(
      '`from` 1985-11-05T00:53:20Z `to` 1985-11-05T00:55:00Z',
    )
  })

  test('gets a warning where it can still be analysed', () => {
    expect(segment(observed, { from: 10 }).warnings.join()).toMatch(
      /nothing out.*`origin` 500000000/,
    )
    expect(segment(events(times), { from: 0, to: 9 }).warnings.join()).toContain(
      '`origin` 500000000',
    )
  })
})

test('what was chosen as asked is in the reading, and is no warning', () => {
  const data = events(range(100), { channels: Int32Array.from(range(100), (i) => 2 * (i % 5)) })
  for (const [options, said] of [
    [{ from: 9.5, to: 59.5 }, 'Left out 50 of 100 events as not within the range.'],
    [{ spill: 8 }, 'Left out 4 of 100 events for being in no whole spill.'],
    [{ joint: true, bands: '0,2-4' }, 'Left out 40 of 100 counts for lying in no band.'],
    [{ channels: range(5) }, 'Made by a test.'],
  ]) {
    const { input, warnings } = segment(data, options)
    expect([input.reading, warnings]).toEqual([expect.stringContaining(said), []])
  }
})
