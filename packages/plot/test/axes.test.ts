import { lightCurve, odds, pulses, segment } from '@bayesblocks/analysis'
import { demoBurst, simulateEvents } from '@bayesblocks/simulate'
import { parseHTML } from 'linkedom'
import { expect, test } from 'vitest'
import { plotReport } from '../src'

const { document } = parseHTML('<html></html>')
const info = { format: 'test', reading: 'Made up.', warnings: [], timeUnit: 's' }
const column = (length, at) => Float64Array.from({ length }, (_, i) => at(i))

function measures(times, valueAt, rest = {}) {
  const values = times.map(valueAt)
  const errors = values.map((value) => Math.abs(value) / 20)
  return { ...info, mode: 'measures', times, values, errors, ...rest }
}

function draw(data, view = {}, options = {}, report = segment(data)) {
  const curve = lightCurve(data, {}, view)
  const figure = plotReport(report, { document, curve, log: view.log, ...options })
  expect(figure.outerHTML).not.toMatch(/NaN|Infinity|undefined/)
  return figure
}
const words = (figure) => [...figure.querySelectorAll('text')].map((text) => text.textContent)
const placeOf = (element) =>
  element
    .getAttribute('transform')
    .match(/[\d.]+/g)
    .map(Number)
const ticks = (figure, axis) =>
  [...figure.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)].map((tick) => ({
    at: placeOf(tick)[axis === 'x' ? 0 : 1],
    text: tick.textContent,
  }))
const dots = (figure) =>
  [
    ...figure
      .querySelector('[aria-description=data] path')
      .getAttribute('d')
      .matchAll(/M([\d.]+),([\d.]+)/g),
  ].map(([, x, y]) => [+x, +y])

const steady = (start, rest) =>
  measures(
    column(20, (i) => start + 0.5 + i),
    () => 5,
    rest,
  )

test.each([
  [5e8, { triggerTime: 5e8 + 4.25 }, 'Time since trigger (s)'],
  // MJD 51910 is 2001-01-01, and 86400 × 365 s later is 2002-01-01.
  [31_536_060, { mjdRef: [51910, 0], timeSystem: 'TT' }, 'Time since 2002-01-01 00:01 TT (s)'],
  [200, { timeUnit: 'd', mjdRef: [54832, 0.5] }, 'Time since JD 2454833 (d)'],
  [58000, { timeUnit: 'd', mjdRef: [0, 0] }, 'MJD'],
  [5e8, { triggerTime: 1 }, 'Time since t = 500000000 (s)'],
])('times from %d with %j are titled %s', (start, frame, title) => {
  expect(words(draw(steady(start, frame)))).toContain(title)
})

test("a range may be in the file's times or in the axis's", () => {
  const data = steady(5e8, { triggerTime: 5e8 + 4 })
  for (const zero of [0, 5e8 + 4]) {
    const figure = draw(data, { range: { start: zero - 2, stop: zero + 6 } })
    expect([figure.timeAt(0), figure.timeAt(760)]).toEqual([5e8 + 2, 5e8 + 10])
    expect(ticks(figure, 'x')[0].text).toBe('−2')
  }
})

test('brighter magnitudes are higher', () => {
  const data = measures(column(10, Number), (time) => (time < 5 ? 18 : 12), { magnitude: true })
  const [first, ...rest] = dots(draw(data))
  expect(rest.at(-1)[1]).toBeLessThan(first[1])
})

test('an upper limit is an arrow at its height, and no dot at zero', () => {
  const data = steady(0, { upperLimits: column(20, (i) => (i === 7 ? 8 : Number.NaN)) })
  ;[data.values[7], data.errors[7]] = [0, 8 / 1.645]
  const figure = draw(data)
  const [arrow, ...others] = figure.querySelectorAll('[aria-description="upper limits"] path')
  expect([others.length, dots(figure).length]).toEqual([0, 19])
  expect(figure.timeAt(placeOf(arrow)[0])).toBeCloseTo(7.5)
  expect(placeOf(arrow)[1]).toBeCloseTo(ticks(figure, 'y').find(({ text }) => text === '8').at)
})

test('an afterglow gets logarithmic axes that hold every point, unless told otherwise', () => {
  const data = measures(
    column(25, (i) => 10 ** (i / 4)),
    (time) => 1e-8 / time,
  )
  const places = dots(draw(data))
  expect(places).toHaveLength(25)
  for (const axis of [0, 1]) {
    const [a, b, c] = [0, 12, 24].map((i) => places[i][axis])
    expect(Math.abs(a + c - 2 * b)).toBeLessThan(0.3)
  }
  expect(ticks(draw(data), 'y').map(({ text }) => text)).toContain('10⁻¹¹')
  expect(draw(data, { log: 'none' }).timeAt(407)).toBeGreaterThan(4e5)
  const met = { ...data, times: data.times.map((time) => time + 5e8), triggerTime: 5e8 }
  expect(lightCurve(met).log).toBe('xy')
  const fading = measures(data.times, (time) => 12 + Math.log10(time), { magnitude: true })
  expect(lightCurve(fading).log).toBe('x')
  expect(lightCurve(measures(data.times, () => 5)).log).toBeUndefined()
  expect(lightCurve(data, {}, { range: { start: 9e5, stop: 900_001 } }).log).toBe('y')
  expect(
    lightCurve(
      measures(
        column(500, (i) => i + 1),
        (time) => 1 / time,
      ),
    ).log,
  ).toBeUndefined()
})

test.each([760, 330])('long gaps are cut, and ticks and timeAt stay true, %d wide', (width) => {
  const goodTimes = [0, 5000, 11000].map((start) => ({ start, stop: start + 400 }))
  const times = column(600, (i) => goodTimes[Math.floor(i / 200)].start + 2 * (i % 200) + 1)
  const figure = draw({ ...info, mode: 'events', times, goodTimes }, {}, { width })
  expect(figure.querySelectorAll('[aria-label=break]')).toHaveLength(2)
  const partOf = (time) => goodTimes.findIndex(({ start, stop }) => time >= start && time <= stop)
  const along = [...column(width - 98, (i) => figure.timeAt(76.5 + i))]
  expect(along.filter((time) => partOf(time) < 0).length).toBeLessThanOrEqual(25)
  const marks = ticks(figure, 'x')
  for (const { at, text } of marks) expect(figure.timeAt(at)).toBeCloseTo(+text, 3)
  expect(new Set(marks.map(({ text }) => partOf(+text)))).toEqual(new Set([0, 1, 2]))
})

test('a cut axis of dates is marked with dates', () => {
  const goodTimes = [1, 20]
    .map((day) => Date.UTC(2024, 1, day) / 1e3)
    .map((start) => ({ start, stop: start + 7200 }))
  const times = column(200, (i) => goodTimes[Math.floor(i / 100)].start + 72 * (i % 100) + 1)
  const figure = draw({ ...info, mode: 'events', dates: true, times, goodTimes })
  const { at } = ticks(figure, 'x').find(({ text }) => text === '2024-02-2001:00')
  expect(figure.timeAt(at)).toBeCloseTo(Date.UTC(2024, 1, 20, 1) / 1e3, 2)
})

const burst = simulateEvents(demoBurst, { seed: 2 })

test('a credible band that leaves the panel is marked, with how far it goes', () => {
  const report = segment(burst, { bins: 50, method: 'posterior' })
  expect(words(plotReport(report, { document })).join()).not.toContain('off scale')
  report.posterior.curve.high[10] = 9e4
  expect(words(plotReport(report, { document }))).toContain('band off scale, to 90000')
})

test('values that a logarithmic axis cannot hold are marked', () => {
  const data = measures(column(20, Number), (time) => (time === 7 ? -1 : 5))
  expect(words(draw(data, { log: 'y' }))).toContain('data off scale, to 0 or less')
})

test('the odds figure gives the total, and the threshold at which the verdict turns', () => {
  for (const options of [{ bins: 50 }, { bins: 50, to: 2 }, { to: 2, tick: 1e-6 }]) {
    const report = odds(burst, options)
    expect(report.log10Odds >= report.log10Threshold).toBe(report.significant)
    expect(words(plotReport(report, { document }))).toEqual(
      expect.arrayContaining([
        `total over all times: ${report.log10Odds.toFixed(2).replace('-', '−')}`,
        `threshold: ${report.log10Threshold.toFixed(2)} (false alarm 0.05)`,
      ]),
    )
  }
})

test('the numbers of crowded peaks do not touch', () => {
  const report = pulses(burst, { bins: 50 })
  report.pulses = Array.from({ length: 150 }, (_, i) => ({ ...report.pulses[0], peakTime: i / 9 }))
  const figure = plotReport(report, { document, range: 'all' })
  const numbers = [...figure.querySelectorAll('[aria-label=text] text')]
  expect(numbers.length).toBeGreaterThan(15)
  for (const [i, number] of numbers.slice(1).entries()) {
    // A digit of DejaVu Sans is 0.636 of its size wide.
    const halves = (6.36 * (number.textContent + numbers[i].textContent).length) / 2
    expect(placeOf(number)[0] - placeOf(numbers[i])[0]).toBeGreaterThan(halves)
  }
})

test("a power of ten stays out of the brackets of a user's label", () => {
  const figure = draw(
    measures(column(9, Number), () => 3e-12),
    {},
    { label: 'Flux (2–10 keV)' },
  )
  expect(words(figure)).toContain('Flux (2–10 keV) / 10⁻¹²')
})

test('a short flare of few counts is not smeared over a long bin', () => {
  const times = column(80, (i) => (i < 10 ? 4000 * i : 20000 + 5 * i)).sort()
  const { values } = lightCurve({ ...info, mode: 'events', times })
  expect(Math.max(...values)).toBeCloseTo(0.2, 1)
})

test.each([3, 30, 3000])(
  'tiny values that span a factor %d have short logarithmic ticks',
  (ratio) => {
    const data = measures(column(9, Number), (time) => 1.2e-13 * ratio ** (time / 8))
    const texts = ticks(draw(data, { log: 'y' }), 'y').map(({ text }) => text)
    expect(texts.length).toBeGreaterThanOrEqual(3)
    for (const text of texts) expect(text).toMatch(ratio < 100 ? /^[\d.]{1,4}$/ : /^10⁻/)
  },
)

test('the ticks of a time axis that passes a million are all written out', () => {
  const figure = draw(
    measures(
      column(20, (i) => 1e5 * (i + 1)),
      () => 5,
    ),
  )
  expect(ticks(figure, 'x').map(({ text }) => text)).toEqual(
    expect.arrayContaining(['800000', '1000000', '1200000']),
  )
})
