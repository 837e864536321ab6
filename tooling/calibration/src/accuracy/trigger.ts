import { createTrigger } from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'
import { randomPoisson } from 'd3-random'
import { alertsOn, type Stream } from '../streams'
import { bestOfGrid } from '../window-grid'
import { percent, span, type Table } from './table'

/** Alerts seen over alerts asked for, at one count a second. A step is an event, or a bin. */
export function quiet(): Table {
  let seed = 9e6
  const kinds: Partial<Stream>[] = [
    {},
    { tick: 0.3 },
    { tick: 3 },
    ...[0.05, 1, 20, 1e4].map((width) => ({ width })),
  ]
  const waits = [
    [1e3, 1000],
    [1e4, 400],
    [1e5, 150],
  ]
  const rows = [1, undefined].map((rate) => [
    rate ? 'Stated' : 'Running',
    ...waits.map(([steps, asked]) => {
      const ratios = kinds.map((kind) => {
        const falseAlarmEvery = steps * (kind.width ?? 1)
        const stream = { rateAt: () => 1, stop: asked * falseAlarmEvery, ...kind, seed: seed++ }
        return alertsOn(createTrigger({ rate, falseAlarmEvery }), stream).length / asked
      })
      return span(ratios, (ratio) => ratio.toFixed(2))
    }),
  ])
  return [
    ['Background', ...waits.map(([steps]) => `One in ${steps.toLocaleString('en')} steps`)],
    ...rows,
  ]
}

/** Alerts at 6σ on a background that swings over each orbit, and with a 2 s burst in each. */
export function drift(): Table {
  const ORBIT = 5400
  let seed = 1e7
  const rows = [undefined, 0.1, 1].map((width) => {
    const tallies = [10, 100, 1000, 5000].map((rate) => {
      const orbits = Math.min(40, Math.ceil(2e3 / (width ? 10 / width : rate)))
      const run = (swing: number, burst: number, stated?: number) => {
        const rateAt = (time: number) =>
          rate * (1 + swing * Math.sin((2 * Math.PI * time) / ORBIT)) +
          ((time + 600) % 5000 < 2 ? burst : 0)
        const stream = { rateAt, stop: orbits * ORBIT, width, seed: seed++ }
        return alertsOn(createTrigger({ sigma: 6, rate: stated }), stream)
      }
      const bursts = Math.floor((orbits * ORBIT + 600) / 5000)
      const alerts = run(0.2, 15 + 10 * Math.sqrt(rate))
      const found = Array.from({ length: bursts }, (_, k) => 5000 * k + 4400).filter(
        (start) => alerts.filter(({ time }) => time > start && time < start + 10).length === 1,
      )
      const alarms = [run(0, 0, rate), run(0.2, 0), run(0.4, 0)].map(({ length }) => length)
      return [orbits, ...alarms, found.length, bursts]
    })
    const sums = tallies[0].map((_, k) => tallies.reduce((sum, tally) => sum + tally[k], 0))
    return [
      width ? `Bins of ${width} s` : 'Events',
      ...sums.slice(0, 4),
      sums.slice(4).join(' of '),
    ]
  })
  return [['Stream', 'Orbits', 'Alerts, level', '±20%', '±40%', 'Bursts with one alert'], ...rows]
}

/** Flat bursts of 1 to 256 bins, against grids held to the trigger's own count of false alarms. */
export function faint(): Table {
  const [MEAN, BINS, QUIET, TRIALS] = [16, 1024, 20_000, 3000]
  const STRIDES = [1, 0.5, 0]
  const random = createRandom(1.1e7)
  const poisson = randomPoisson.source(random)
  const starts = Float64Array.from({ length: BINS }, (_, k) => k)
  const stops = starts.map((start) => start + 1)
  const draw = poisson(MEAN)
  const fires = (counts: Float64Array) =>
    createTrigger({ rate: MEAN, sigma: 4.5 }).pushBins({ starts, stops, counts }).length > 0

  let alarms = 0
  const peaks = STRIDES.map((): number[] => [])
  for (let trial = 0; trial < QUIET; trial++) {
    const counts = starts.map(() => draw())
    if (fires(counts)) alarms++
    for (const [k, stride] of STRIDES.entries()) peaks[k].push(bestOfGrid(counts, MEAN, stride))
  }
  const thresholds = peaks.map((values) => values.sort((a, b) => b - a)[alarms - 1])
  const rows = [4, 5, 6].map((strength) => {
    const found = [0, ...STRIDES.map(() => 0)]
    for (let trial = 0; trial < TRIALS; trial++) {
      const length = Math.round(256 ** random())
      const first = Math.floor(random() * (BINS - length))
      const raised = poisson(MEAN + strength * Math.sqrt(MEAN / length))
      const counts = starts.map((k) => (k >= first && k < first + length ? raised() : draw()))
      if (fires(counts)) found[0]++
      for (const [k, stride] of STRIDES.entries()) {
        if (bestOfGrid(counts, MEAN, stride) >= thresholds[k]) found[k + 1]++
      }
    }
    return [strength, ...found.map((count) => percent(count / TRIALS))]
  })
  return [
    [
      'Excess / √background',
      '`watch`',
      'Windows end to end',
      'overlapping by half',
      'moved bin by bin',
    ],
    ...rows,
  ]
}
