import { fromBins, fromEvents } from '@bayesblocks/adapters'
import { backgroundAt, InputError, OptionError } from '@bayesblocks/core'
import { simulateEvents, simulateMeasures } from '@bayesblocks/simulate'
import { describe, expect, test } from 'vitest'
import { findPulses, fitPulses, measureDurations } from '../src'
import { analyse, binned, offBy, pulse, range, shape } from './bursts'

const one = pulse(15, 5000, 0.3, 1)

describe('pulses', () => {
  test.for([
    [0.5, 0.5],
    [0.3, 1],
    [1, 0.3],
  ])(
    'the blocks of a bright pulse give a rise of %d and a decay of %d within 20%',
    ([rise, decay]) => {
      for (const seed of range(10)) {
        const { pulses } = analyse(binned(shape([pulse(15, 1e6, rise, decay)]), seed, 4000)).burst
        expect(pulses).toHaveLength(1)
        expect(offBy(pulses[0].riseTime, rise)).toBeLessThan(0.2)
        expect(offBy(pulses[0].decayTime, decay)).toBeLessThan(0.2)
        expect(offBy(pulses[0].netCounts, 1e6 * (rise + decay))).toBeLessThan(0.01)
        expect(pulses[0].truncated).toBe(false)
      }
    },
  )

  test('overlapping pulses are cut at the valley, and share the counts', () => {
    const [first, second] = analyse(binned(shape([one, pulse(17, 4000, 0.3, 1)]))).burst.pulses
    expect(first.stop).toBe(second.start)
    expect(Math.abs(first.stop - 16.3)).toBeLessThan(0.4)
    expect(offBy(first.netCounts + second.netCounts, 9000 * 1.3)).toBeLessThan(0.05)
  })

  test('flat data give a pulse at most twice in a hundred', () => {
    const found = range(200).filter(
      (seed) => analyse(binned(shape([]), seed, 200)).burst.pulses.length,
    )
    expect(found.length).toBeLessThanOrEqual(4)
  })

  test('a clump of five photons is no pulse, and one of forty is', () => {
    const dataset = simulateEvents(shape([one], { background: 200 }), { seed: 1 })
    const withClump = (size) => {
      const times = Float64Array.from([...dataset.times, ...range(size).map((i) => 35 + i * 4e-5)])
      return analyse({ ...dataset, times }).burst
    }
    expect(withClump(5).pulses).toHaveLength(1)
    expect(withClump(5).notes.join()).toContain('chance spikes')
    expect(withClump(40).pulses).toHaveLength(2)
  })

  test('a brief lull does not cut a pulse in two', () => {
    const dataset = binned(shape([], { steps: [{ start: 10, stop: 20, rate: 2000 }] }))
    const { burst } = analyse({ ...dataset, counts: dataset.counts.with(375, 53) })
    expect(burst.pulses).toHaveLength(1)
    expect(burst.notes.join()).toContain('spikes or dips')
  })

  test.for([0.2, 39.5])('the edge of the data cuts off a pulse at %d', (peakTime) => {
    const { burst } = analyse(binned(shape([{ ...one, peakTime }, pulse(20, 5000, 0.3, 1)])))
    expect(burst.pulses.map(({ truncated }) => truncated)).toEqual([peakTime < 20, peakTime > 20])
    expect(burst.warnings.join()).toContain('cuts off 1 of 2')
  })

  test.for([
    [15.5, true],
    [30, false],
  ] as const)('a gap at %d cuts off a pulse at 15: %s', ([gap, cut]) => {
    const dataset = binned(shape([one]))
    const exposure = dataset.starts.map((start) => (start >= gap && start < gap + 1 ? 0 : 0.04))
    const counts = dataset.counts.map((count, i) => (exposure[i] > 0 ? count : 0))
    const { cells, burst } = analyse({ ...dataset, counts, exposure })
    expect(burst.pulses.map(({ truncated }) => truncated)).toEqual([cut])
    expect(measureDurations(cells, burst).warnings.join().includes('gaps')).toBe(cut)
  })

  test('blocks of other cells are refused', () => {
    expect(() => findPulses(fromEvents([1, 2, 3]), [{ start: 0, stop: 9 }])).toThrow(InputError)
  })
})

describe('the background', () => {
  test('is a constant where that is enough', () => {
    const { background } = analyse(binned(shape([one]))).burst
    expect(background.kind).toBe('constant')
    expect(Math.abs(background.rate - 500)).toBeLessThan(3 * background.rateError)
  })

  test('follows a drift, which is no pulse', () => {
    const { background, pulses } = analyse(binned(shape([one], { slope: 6 }))).burst
    expect(background.kind).toBe('drift')
    for (const time of [0, 15, 40]) {
      expect(offBy(backgroundAt(background, time), 500 + 6 * time)).toBeLessThan(0.04)
    }
    expect(pulses).toHaveLength(1)
    expect(analyse(binned(shape([], { slope: 6 }))).burst.pulses).toEqual([])
  })

  test('is fitted to the stated intervals alone', () => {
    const dataset = binned(shape([one], { steps: [{ start: 30, stop: 40, rate: -200 }] }))
    const { background } = analyse(dataset, { background: [{ start: 0, stop: 10 }] }).burst
    expect(background.rate).toBeCloseTo(dataset.counts.slice(0, 250).reduce((a, b) => a + b) / 10)
    expect(background.intervals).toEqual([{ start: 0, stop: 10 }])
  })

  test('is not carried beyond stated intervals that enclose the burst', () => {
    const dataset = binned(shape([one], { steps: [{ start: 32, stop: 36, rate: 400 }] }))
    const background = [
      { start: 4, stop: 12 },
      { start: 24, stop: 30 },
    ]
    const { burst } = analyse(dataset, { background })
    expect(burst.background).toMatchObject({ start: 4, stop: 30 })
    expect(burst.pulses).toHaveLength(1)
    expect(burst.warnings.join()).toContain('left out')
  })

  test('refuses stated intervals that are backwards or empty, and "none" for counts', () => {
    const stating = (background) => () => analyse(binned(shape([one])), { background })
    expect(stating([{ start: 3, stop: 1 }])).toThrow(OptionError)
    expect(stating([{ start: 50, stop: 60 }])).toThrow('holds no data')
    expect(stating('none')).toThrow('net rates')
  })

  test.for([0, 39.6])('ignores a stray low block at %d', (start) => {
    const steps = [{ start, stop: start + 0.4, rate: -450 }]
    const { burst } = analyse(binned(shape([one], { steps })))
    expect(offBy(burst.background.rate, 500)).toBeLessThan(0.02)
    expect(burst.pulses).toHaveLength(1)
    expect(burst.notes.join()).toContain('leaves out 1 of')
  })

  test.for([0, 500])('of measures that rest at %d is none only if that is 0', (level) => {
    const truth = shape([one], { background: level })
    const { burst } = analyse(simulateMeasures(truth, { seed: 1, points: 1000, error: 50 }))
    expect(burst.background.kind).toBe(level ? 'constant' : 'none')
    expect(Math.abs(burst.background.rate - level)).toBeLessThan(6)
    expect(offBy(burst.pulses[0].netCounts, 6500)).toBeLessThan(0.03)
  })

  test('can be zero', () => {
    const { cells, burst } = analyse(binned(shape([one], { background: 0 })))
    expect(burst.background.rate).toBeLessThan(0.2)
    expect(offBy(burst.pulses[0].netCounts, 6500)).toBeLessThan(0.04)
    expect(fitPulses(cells, burst).fit).toMatchObject({
      pulses: [{ decayTime: expect.closeTo(1, 0.7) }],
    })
    const empty = fromBins({ edges: range(11), counts: range(10).fill(0) })
    expect(findPulses(empty, [{ start: 0, stop: 10 }]).pulses).toEqual([])
  })
})

test('times near 5e8 and fluxes near 1e-13 change nothing but the units', () => {
  const plain = simulateMeasures(shape([one], { slope: 6 }), { seed: 1, points: 640, error: 50 })
  const figures = (origin, unit) => {
    const [values, errors] = [plain.values, plain.errors].map((list) => list.map((x) => x * unit))
    const { cells, burst } = analyse({
      ...plain,
      times: plain.times.map((t) => t + origin),
      values,
      errors,
    })
    const { t90 } = measureDurations(cells, burst).durations
    const { fit } = fitPulses(cells, burst)
    if (!fit.converged) throw new Error(fit.reason)
    const profiles = [...burst.pulses, ...fit.pulses].flatMap((found) => [
      found.peakTime - origin,
      found.amplitude / unit,
      found.riseTime,
      found.decayTime,
    ])
    return [burst.background.rate / unit, t90.value, t90.error, ...profiles]
  }
  const [expected, moved] = [figures(0, 1), figures(5e8, 1e-16)]
  expect(moved).toHaveLength(11)
  for (const [i, value] of moved.entries()) expect(offBy(value, expected[i])).toBeLessThan(2e-3)
})
