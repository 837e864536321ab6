import { createTrigger } from '@bayesblocks/segmenter'
import { expect, test } from 'vitest'
import { alertsOn } from '../src/streams'

const within = (time, start, stop) => time > start && time < stop
const onsets = (options, stream) =>
  alertsOn(createTrigger(options), { seed: 1, ...stream }).map(
    ({ time }) => Math.floor(time / 10) * 10,
  )

test.for([{}, { tick: 3 }, { width: 0.2 }, { width: 50 }])(
  'false alarms come as often as asked: %o',
  (kind) => {
    const falseAlarmEvery = 1500 * (kind.width ?? 1)
    for (const rate of [1, undefined]) {
      const stream = { rateAt: () => 1, stop: 300 * falseAlarmEvery, ...kind }
      expect(Math.abs(onsets({ rate, falseAlarmEvery }, stream).length / 300 - 1)).toBeLessThan(0.3)
    }
  },
)

test.for([[10], [200], [10, 1], [100, 1], [5000, 0.1]])(
  'a drift over an orbit raises no alert, and a burst on it one: %d /s',
  ([rate, width]) => {
    const drift = (time) => rate * (1 + 0.2 * Math.sin((2 * Math.PI * time) / 5400))
    const rateAt = (time) => drift(time) + (within(time, 3000, 3002) ? 15 + 10 * rate ** 0.5 : 0)
    expect(onsets({ sigma: 6 }, { rateAt: drift, stop: 5400, width })).toEqual([])
    expect(onsets({ sigma: 6 }, { rateAt, stop: 5400, width })).toEqual([3000])
  },
)

test.for([
  ['many pulses', (time) => (time < 60 ? 30 * Math.exp(-2 * (time % 6)) : 0)],
  ['a long tail', (time) => 30 * Math.exp(-time / 15)],
  ['a lasting step', () => 1],
])('%s: one alert, and another for a later burst', ([, excess]) => {
  const rateAt = (time) =>
    300 * (1 + (time > 100 ? excess(time - 100) : 0) + (within(time, 700, 702) ? 3 : 0))
  for (const options of [{ rate: 300 }, {}, { window: 30, lag: 5 }]) {
    for (const width of [undefined, 0.25]) {
      expect(onsets(options, { rateAt, stop: 720, width })).toEqual([100, 700])
    }
  }
})

test('a fall of the background raises no alert', () => {
  const rateAt = (time) => (time < 100 ? 1000 : 300)
  expect(onsets({ sigma: 6 }, { rateAt, stop: 600, width: 0.25 })).toEqual([])
})
