// Measures the trigger on seeds that its constants were not fitted to, and prints the manual's tables.
// Arguments: the parts to run (quiet, drift, faint), by default all.
import { createTrigger } from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'
import { randomPoisson } from 'd3-random'
import { alertsOn, type Stream } from './streams'
import { bestOfGrid } from './window-grid'

let seed = 9_000_000
const row = (...cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`)

/** Alerts seen over alerts asked for, at one count a second. A step is an event, or a bin. */
function quiet(): void {
  const kinds: [string, Partial<Stream>][] = [
    ['events', {}],
    ['events, 0.3 a tick', { tick: 0.3 }],
    ['events, 3 a tick', { tick: 3 }],
    ['bins of 0.05', { width: 0.05 }],
    ['bins of 1', { width: 1 }],
    ['bins of 20', { width: 20 }],
    ['bins of 10,000', { width: 1e4 }],
  ]
  const waits = [
    [1e3, 1000],
    [1e4, 400],
    [1e5, 150],
  ]
  row('Stream', ...waits.map(([steps]) => `${steps} steps: stated / running`))
  for (const [name, kind] of kinds) {
    const ratios = waits.map(([steps, asked]) => {
      const falseAlarmEvery = steps * (kind.width ?? 1)
      const stream = { rateAt: () => 1, stop: asked * falseAlarmEvery, ...kind }
      return [1, undefined]
        .map((rate) => createTrigger({ rate, falseAlarmEvery }))
        .map((trigger) => alertsOn(trigger, { ...stream, seed: seed++ }).length)
        .map((seen) => (seen / asked).toFixed(2))
        .join(' / ')
    })
    row(name, ...ratios)
  }
}

/** Alerts at 6σ on a background that swings over each orbit, and with a 2 s burst in each. */
function drift(): void {
  const ORBIT = 5400
  row('Rate', 'Bins', 'Orbits', 'Level, stated', '±20%', '±40%', '±20%, bursts with one alert')
  for (const rate of [10, 100, 1000, 5000]) {
    for (const width of [undefined, 0.1, 1]) {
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
      const quiet = [run(0, 0, rate), run(0.2, 0), run(0.4, 0)].map(({ length }) => length)
      row(rate, width ?? 'events', orbits, ...quiet, `${found.length} of ${bursts}`)
    }
  }
}

/** Flat bursts of 1 to 256 bins, against grids held to the trigger's own count of false alarms. */
function faint(): void {
  const [MEAN, BINS, QUIET, TRIALS] = [16, 1024, 20_000, 3000]
  const STRIDES = [1, 0.5, 0]
  const random = createRandom(seed++)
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
  console.log(`${alarms} false alarms in ${QUIET * BINS} bins`)
  row('Excess / √background', 'Every start', 'End to end', 'Half overlap', 'Every bin')
  for (const strength of [4, 5, 6]) {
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
    row(strength, ...found.map((count) => `${((100 * count) / TRIALS).toFixed(0)}%`))
  }
}

const asked = process.argv.slice(2)
for (const [k, part] of [quiet, drift, faint].entries()) {
  seed = (9 + k) * 1e6
  if (asked.length === 0 || asked.includes(part.name)) part()
}
