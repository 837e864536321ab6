import { InputError, OptionError } from '@bayesblocks/core'
import { simulateBins, simulateEvents } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { createTrigger } from '../src'

const sky = { start: 0, stop: 12, background: 50, steps: [{ start: 6, stop: 12, rate: 40 }] }

/** The first point at which the stretch from any earlier one reaches `sigma`. */
function searchEveryStart(times, totals, rate, sigma) {
  for (let end = 1; end < times.length; end++) {
    let best = { sigma: 0 }
    for (let k = 0; k < end; k++) {
      if (times[k] === times[end] || times[k] === times[k + 1]) continue
      const [n, mu] = [totals[end] - totals[k], rate * (times[end] - times[k])]
      const value = n > mu ? Math.sqrt(2 * (n * Math.log(n / mu) - n + mu)) : 0
      if (value > best.sigma) best = { time: times[end], start: times[k], counts: n, sigma: value }
    }
    if (best.sigma >= sigma) return { ...best, sigma: expect.closeTo(best.sigma, 6) }
  }
}

test.for([
  [0, 0],
  [5e8, 0],
  [5e8, 0.05],
])(
  'the first alert is that of a search of every start, from %d s in ticks of %d',
  ([zero, tick]) => {
    for (let seed = 0; seed < 15; seed++) {
      const exact = simulateEvents(sky, { seed }).times
      const times = exact.map((time) => zero + (tick ? Math.floor(time / tick) * tick : time))
      const sigma = 3 + seed / 4
      const [first] = createTrigger({ rate: 50, sigma }).push(times)
      expect(first).toMatchObject(searchEveryStart(times, [...times.keys()], 50, sigma))
    }
  },
)

test('so is that of bins', () => {
  for (let seed = 0; seed < 15; seed++) {
    const { counts } = simulateBins(sky, { seed, bins: 192 })
    const edges = Array.from({ length: 193 }, (_, k) => 5e8 + k / 16)
    const totals = [0]
    for (const count of counts) totals.push(totals.at(-1) + count)
    const bins = { starts: edges.slice(0, -1), stops: edges.slice(1), counts }
    const [first] = createTrigger({ rate: 50, sigma: 5 }).pushBins(bins)
    expect(first).toMatchObject(searchEveryStart(edges, totals, 50, 5))
  }
})

test.for([{ rate: 50, sigma: 3 }, { falseAlarmEvery: 10 }])(
  'cuts change nothing: %o',
  (options) => {
    const exact = simulateEvents({ ...sky, stop: 200 }, { seed: 1 }).times
    const times = exact.map((time) => Math.floor(time * 100) / 100)
    const [whole, single] = [createTrigger(options), createTrigger(options)]
    const alerts = whole.push(times)
    expect(alerts.length).toBeGreaterThan(2)
    expect([...times].flatMap((time) => single.push(time))).toEqual(alerts)
    expect(single.status).toEqual(whole.status)
  },
)

test('a gap is no evidence either way', () => {
  const trigger = createTrigger({ rate: 10, sigma: 5 })
  expect(trigger.pushBins({ start: 0, stop: 1, counts: 25 })).toEqual([])
  expect(trigger.pushBins({ start: 90, stop: 92, counts: 25, exposure: 1 })).toMatchObject([
    { start: 0, time: 92, counts: 50, background: 20 },
  ])
  const events = createTrigger({ rate: 1, sigma: 3.5 })
  expect(events.push([0, 0.01])).toEqual([])
  events.skip(0.015, 100)
  expect(events.push(100.005)).toEqual([
    {
      start: 0,
      time: 100.005,
      counts: 2,
      background: expect.closeTo(0.02, 9),
      sigma: expect.closeTo(Math.sqrt(2 * (2 * Math.log(100) - 1.98)), 6),
    },
  ])
})

test('a frame just after a gap raises no alert', () => {
  const trigger = createTrigger({ rate: 100, start: 0.999 })
  const frame = (time) => trigger.push(Array(100).fill(time))
  expect([1, 2, 3].flatMap(frame)).toEqual([])
  trigger.skip(3, 9.999)
  expect([10, 11, 12].flatMap(frame)).toEqual([])
  expect(trigger.status).toMatchObject({ time: 12, counts: 600, background: 100, threshold: 7 })
})

test('a running background is unknown at first, and again after a long gap', () => {
  const trigger = createTrigger()
  expect(trigger.status).toMatchObject({ time: undefined, background: undefined, sigma: 0 })
  trigger.push(simulateEvents({ start: 0, stop: 100, background: 100 }, { seed: 1 }).times)
  expect(Math.abs(trigger.status.background - 100)).toBeLessThan(15)
  trigger.skip(100, 1000)
  expect(trigger.status.background).toBeUndefined()
  const later = simulateEvents({ start: 1000, stop: 1050, background: 300 }, { seed: 2 })
  expect(trigger.push(later.times)).toEqual([])
})

test('a bad call changes nothing', () => {
  const trigger = createTrigger({ rate: 1 })
  trigger.push([1, 2])
  const before = trigger.status
  for (const call of [
    () => trigger.push([3, 2.5]),
    () => trigger.push([3, Number.NaN]),
    () => trigger.push(1),
    () => trigger.skip(1, 5),
    () => trigger.skip(5, 4),
    () => trigger.pushBins({ starts: [2, 2.5], stops: [3, 4], counts: [1, 1] }),
    () => trigger.pushBins({ starts: [2, 3], stops: [3, 4], counts: [1] }),
    () => trigger.pushBins({ start: 2, stop: 3, counts: -1 }),
    () => trigger.pushBins({ start: 2, stop: 3, counts: 1, exposure: 0 }),
  ]) {
    expect(call).toThrow(InputError)
    expect(trigger.status).toEqual(before)
  }
})

test.for([{ rate: 0 }, { sigma: 5, falseAlarmEvery: 9 }, { rate: 1, lag: 1 }, { penalty: 1 }])(
  '%o is refused',
  (options) => expect(() => createTrigger(options)).toThrow(OptionError),
)
