import { binEvents, select, spillEvents, toCells } from '@bayesblocks/adapters'
import { describe, expect, test } from 'vitest'
import { lightCurve, limits, segment } from '../src'
import { events, range, seeded } from './datasets'

const between = (...ends: number[]) =>
  range(ends.length / 2).map((i) => ({ start: ends[2 * i], stop: ends[2 * i + 1] }))
const sum = (values) => values.reduce((a, b) => a + b, 0)

/** Chip 1 is on from 0 to 100, and chip 2 is off from 40 to 60. Rows are time, chip and channel. */
function onChips(rows: number[][]) {
  return events(
    rows.map(([time]) => time),
    {
      detectors: Int32Array.from(rows, ([, chip]) => chip),
      channels: Int32Array.from(rows, ([, , channel = 0]) => channel),
      goodTimes: between(0, 100),
      detectorGoodTimes: [
        { detector: 1, goodTimes: between(0, 100) },
        { detector: 2, goodTimes: between(0, 40, 60, 100) },
      ],
    },
  )
}

/** 1 a second on chip 1, in channel 0; 3 a second on chip 2, in channel 1, even while it is off. */
const even = onChips([
  ...range(100).map((i) => [i + 0.4, 1, 0]),
  ...range(300).map((i) => [(i + 0.5) / 3, 2, 1]),
])

function steady(seed: number) {
  const random = seeded(seed)
  const draw = (rate: number, chip: number, hard: number) => {
    const rows: number[][] = []
    const wait = () => -Math.log(random()) / rate
    for (let t = wait(); t < 100; t += wait()) {
      rows.push([t, chip, Number(random() < hard)])
    }
    return rows
  }
  return onChips([...draw(1, 1, 0.2), ...draw(3, 2, 0.8)])
}

describe('a chip that is off', () => {
  test.each([{}, { bins: 10 }, { joint: true }, { joint: true, bands: 'detectors', bins: 10 }])(
    'loses its events and its share of the exposure, with %o',
    (options) => {
      const { blocks, warnings } = segment(even, options)
      expect(blocks).toMatchObject([{ counts: 340, exposure: expect.closeTo(85, 6) }])
      expect(warnings).toEqual([expect.stringContaining('Left out 60 of 400 events')])
    },
  )

  test('is heeded by each public adapter', () => {
    expect(sum(toCells(even).exposure)).toBeCloseTo(85, 9)
    expect(sum(toCells(even, { start: 30, stop: 50 }).exposure)).toBeCloseTo(12.5, 9)
    const { counts, exposure } = binEvents(even, { bins: 5 })
    expect([...counts]).toEqual([80, 80, 20, 80, 80])
    expect([...exposure]).toEqual([20, 20, 5, 20, 20].map((time) => expect.closeTo(time, 9)))
    expect(spillEvents(even, 4).goodTimes).toEqual(between(0, 40, 60, 100))
    expect(select(even, { detectors: [2] }).goodTimes).toEqual(between(0, 40, 60, 100))
  })

  test.each([
    [{ detectors: [1] }, 100, 100],
    [{ detectors: [2] }, 240, 80],
    [{ channels: [0] }, 100, 100],
    [{ channels: [1] }, 240, 80],
    [{ origin: 30, from: 0, to: 20 }, 50, 12.5],
    [{ from: 50 }, 170, 42.5],
    [{ from: 45, to: 55 }, 10, 10],
  ])('counts by the events that %o selects', (options, counts, exposure) => {
    expect(segment(even, options).input).toMatchObject({
      counts,
      exposure: expect.closeTo(exposure, 6),
    })
  })

  test('leaves no good time when it is chosen alone', () => {
    expect(() => segment(even, { detectors: [2], from: 45, to: 55 })).toThrow('no good time')
  })

  test.each([undefined, 'detectors'])('gives bands %s their own exposures', (bands) => {
    const [{ channels }] = segment(even, { joint: true, bands }).blocks
    expect(channels.map(({ exposure }) => exposure)).toEqual(
      [100, 80].map((time) => expect.closeTo(time, 6)),
    )
  })

  test('has no dead time while it is off', () => {
    const { input } = segment(even, { deadTime: 0.1 })
    expect(input.exposure).toBeCloseTo(0.25 * (100 - 10) + 0.75 * (80 - 24), 6)
  })

  test('leaves no dip in spills or in the light curve', () => {
    expect(segment(even, { spill: 4 }).blocks).toMatchObject([{ rate: expect.closeTo(4, 1) }])
    for (const rate of lightCurve(even, { bins: 10 }).values) expect(rate).toBeCloseTo(4, 9)
  })

  test('makes the limit on a burst higher', () => {
    const options = { durations: [4], trials: 200 }
    const allOn = { ...even, detectorGoodTimes: undefined }
    const [off, on] = [even, allOn].map((data) => limits(data, options).limits[0].amplitude)
    expect(off).toBeGreaterThan(1.1 * on)
  })

  test.each([{}, { bins: 50 }, { spill: 4 }, { joint: true }, { joint: true, bands: 'detectors' }])(
    'keeps the false-alarm rate of a steady source, with %o',
    (options) => {
      const alarms = range(400, 1).filter(
        (seed) => segment(steady(seed), options).blocks.length > 1,
      )
      // 5% of 400 trials, and three standard deviations.
      expect(alarms.length).toBeLessThanOrEqual(33)
    },
  )
})
