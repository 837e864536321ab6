import { fromBins, fromEvents } from '@bayesblocks/adapters'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { simulateBins, simulateEvents } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { measureLags } from '../src'

/** A pulse one second wide. */
const shape = (peakTime, amplitude) => ({
  start: 0,
  stop: 12,
  background: 100,
  pulses: [{ peakTime, amplitude, riseTime: 0.3, decayTime: 0.7 }],
})

function binned(shapes, seed) {
  const parts = shapes.map((one, c) => simulateBins(one, { seed: 10 * seed + c, bins: 120 }))
  const channels = parts.map(({ counts }, c) => ({ name: 'abc'[c], counts }))
  const counts = parts[0].counts.map((_, i) => parts.reduce((sum, part) => sum + part.counts[i], 0))
  return fromBins({ starts: parts[0].starts, stops: parts[0].stops, counts, channels })
}

const lagsOf = (cells, options) =>
  measureLags(cells, optimalBlocks(cells, { joint: true, penalty: 8 }).blocks, options)

test.for([0, 0.1, 0.3, 1])(
  'recovers a lag of %d widths, with errors that hold it 60 to 80 times in 100',
  (truth) => {
    const found = Array.from({ length: 120 }, (_, trial) => {
      const peak = 4 + trial / 1200
      return lagsOf(binned([shape(peak, 8000), shape(peak + truth, 5000)], trial + 1e4 * truth))
        .lags[0]
    })
    const held =
      found.filter(({ lag, error }) => Math.abs(lag - truth) < error).length / found.length
    expect(held).toBeGreaterThanOrEqual(0.6)
    expect(held).toBeLessThanOrEqual(0.8)
    expect(Math.max(...found.map(({ error }) => error))).toBeLessThan(0.02)
  },
)

test('times events too, at mission times, and an early channel has a negative lag', () => {
  const [soft, hard] = [4.2, 4].map(
    (peak, seed) => simulateEvents(shape(peak, 3000), { seed }).times,
  )
  const channels = [...soft.map(() => 1), ...hard.map(() => 2)]
  const cells = fromEvents(
    [...soft, ...hard].map((time) => time + 5e8),
    { channels },
  )
  const [{ name, lag, error }] = lagsOf(cells).lags
  expect(name).toBe('2')
  expect(Math.abs(lag + 0.2)).toBeLessThan(3 * error)
  expect(error).toBeLessThan(0.03)
})

test('does not double the word in the name "channel 2"', () => {
  const cells = binned([shape(4, 3000), shape(4.5, 3000), shape(4, 1e-3)], 1)
  const channels = cells.channels.map((one, c) => ({ ...one, name: `channel ${c}` }))
  expect(lagsOf({ ...cells, channels }).warnings.join()).toContain('faint in channel 2 to')
})

test('takes the reference by name or place, and leaves out a channel without the burst, aloud', () => {
  const cells = binned([shape(4, 3000), shape(4.5, 3000), shape(4, 1e-3)], 1)
  const { lags, reference, warnings } = lagsOf(cells, { reference: 'b' })
  expect([reference, ...lags.map(({ name }) => name)]).toEqual(['b', 'a'])
  expect(lags[0].lag).toBeCloseTo(-0.5, 1)
  expect(warnings.join()).toMatch(/too faint in channel c/)
  expect(lagsOf(cells, { reference: 2 }).lags).toEqual(lags)
  expect(() => lagsOf(cells, { reference: 'c' })).toThrow(/another `reference`/)
  expect(() => lagsOf(cells, { reference: 'z' })).toThrow(/the channels are a, b, c/)
})

test('flat data have no lags, and one channel is refused', () => {
  const { lags, warnings } = lagsOf(binned([shape(4, 1e-3), shape(4, 1e-3)], 1))
  expect([lags, warnings.join()]).toEqual([[], expect.stringMatching(/nothing to time/)])
  expect(() => lagsOf(binned([shape(4, 3000)], 1))).toThrow(/two channels or more/)
})
