import { lags, lightCurve, odds, pulses, segment } from '@bayesblocks/analysis'
import { createRandom, demoBurst, simulateEvents } from '@bayesblocks/simulate'
import { parseHTML } from 'linkedom'
import { expect, test } from 'vitest'
import { plotReport } from '../src'

const { document } = parseHTML('<html></html>')
const burst = simulateEvents(demoBurst, { seed: 2 })
const binned = { bins: 200 }
const base = segment(burst, binned)

function draw(report, options = {}) {
  const figure = plotReport(report, { document, ...options })
  expect(figure.outerHTML).not.toMatch(/NaN|Infinity|undefined/)
  return figure
}
const words = (figure) => [...figure.querySelectorAll('text')].map((text) => text.textContent)
const panels = (figure) => figure.querySelectorAll('svg').length

/** A report with these rates in blocks of one width, or between the given edges. */
function withBlocks(rates, edges = [...Array(rates.length + 1).keys()], input = {}) {
  const blocks = rates.map((rate, i) => {
    const exposure = edges[i + 1] - edges[i]
    const counts = rate * exposure
    return { start: edges[i], stop: edges[i + 1], exposure, counts, rate, rateError: 1 }
  })
  const span = { start: edges[0], stop: edges.at(-1) }
  return { ...base, blocks, input: { ...base.input, ...span, goodTimes: [span], ...input } }
}

/** The corners of the line of blocks as times and rates, read off the axes as a reader would. */
function readBlocks(figure) {
  const [a, b] = [...figure.querySelectorAll('[aria-label="y-axis tick label"] text')].map(
    (tick) => [+tick.getAttribute('transform').match(/,(.*)\)/)[1], +tick.textContent],
  )
  const path = figure.querySelector('[aria-description=blocks] path').getAttribute('d')
  return [...path.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [
    figure.timeAt(+x),
    a[1] + ((y - a[0]) * (b[1] - a[1])) / (b[0] - a[0]),
  ])
}

test.each([{}, { width: 320, dark: true }, { log: 'x' }])(
  'blocks stand at their times and rates, with %j',
  (options) => {
    const corners = readBlocks(draw(withBlocks([10, 50, 20], [1, 3, 4, 9]), options))
    expect(corners.flat().map(Math.round)).toEqual([1, 10, 3, 10, 3, 50, 4, 50, 4, 20, 9, 20])
  },
)

test('a range sets the ends of the axis', () => {
  const { timeAt } = draw(base, { range: { start: 4, stop: 6 } })
  expect([timeAt(0), timeAt(760)]).toEqual([4, 6])
})

test('a spike of three photons is marked, and does not flatten the rest', () => {
  const figure = draw(withBlocks([10, 3e4, 20], [0, 5, 5.0001, 10]))
  expect(words(figure)).toContain('blocks off scale, to 30000')
  expect(Math.max(...readBlocks(figure).map(([, rate]) => rate))).toBeLessThan(25)
})

test('thinning 100,000 blocks keeps the lowest and the highest', () => {
  const rates = Array.from({ length: 1e5 }, (_, i) => 100 + (i % 7))
  Object.assign(rates, { 31234: 150, 77777: 60 })
  const figure = draw(withBlocks(rates))
  const drawn = readBlocks(figure).map(([, rate]) => Math.round(rate))
  expect([Math.min(...drawn), Math.max(...drawn)]).toEqual([60, 150])
  expect(figure.outerHTML.length).toBeLessThan(1e5)
})

test.each([3, 16, 40])('%i noisy channels with many gaps stay under 500 kB', (count) => {
  const random = createRandom(1)
  const names = [...Array(count).keys()].map(String)
  const edges = [...Array(5001).keys()]
  const goodTimes = Array.from({ length: 100 }, (_, i) => ({ start: 50 * i, stop: 50 * i + 15 }))
  const report = withBlocks(Array(5000).fill(100), edges, { goodTimes })
  for (const block of report.blocks) {
    block.channels = names.map((name) => ({ ...block, name, rate: 100 * random() }))
  }
  const starts = Float64Array.from({ length: 2000 }, (_, i) => 2.5 * i)
  const levels = () => ({ values: starts.map(() => 100 * random()), errors: starts.map(random) })
  const bins = { starts, stops: starts.map((time) => time + 2.5), times: starts }
  const channels = names.map((name) => ({ name, ...levels() }))
  const curve = { start: 0, stop: 5000, ...bins, ...levels(), channels }
  const figure = draw(report, { curve, width: 2000 })
  expect(panels(figure)).toBe(Math.min(count, 16))
  expect(words(figure).some((text) => text.includes('24 more are not shown'))).toBe(count === 40)
  expect(figure.outerHTML.length).toBeLessThan(5e5)
})

test('a long odds curve is thinned', () => {
  const times = Float64Array.from({ length: 5e5 }, (_, i) => i / 25_000)
  const report = { ...odds(burst, binned), curve: { times, log10Odds: times.map(createRandom(1)) } }
  expect(draw(report).outerHTML.length).toBeLessThan(1e5)
})

test('each kind of report has its own panels and keys', () => {
  const coloured = { ...burst, channels: Int32Array.from(burst.times, (_, i) => i % 2) }
  const curve = lightCurve(coloured, { ...binned, joint: true })
  const limits = [1, 10].map((duration) => ({ duration, amplitude: 90 / duration, netCounts: 90 }))
  for (const [report, count, word] of [
    [base, 1, 'Rate (counts s⁻¹)'],
    [odds(burst, binned), 2, 'change point'],
    [segment(burst, { ...binned, method: 'posterior' }), 2, '90% band'],
    [pulses(burst, { ...binned, fit: true }), 2, 'Residual (σ)'],
    [lags(coloured, binned), 3, 'Lag (s)'],
    [{ ...base, command: 'limits', rate: 500, limits }, 1, 'Duration (s)'],
  ]) {
    const figure = draw(report, { curve })
    expect(words(figure)).toContain(word)
    expect(panels(figure), word).toBe(count)
  }
})

test('large times have a stated origin, dates are dates, and gaps are keyed', () => {
  expect(words(draw(withBlocks([1], [5e8 + 0.5, 5e8 + 9])))).toContain(
    'Time since t = 500000000 (s)',
  )
  const years = [2010, 2016].map((year) => Date.UTC(year, 0) / 1000)
  expect(words(draw(withBlocks([1e-6], years, { dates: true })))).toEqual(
    expect.arrayContaining(['2013', 'Date (UTC)', 'Rate (counts yr⁻¹)']),
  )
  const goodTimes = [0, 6].map((start) => ({ start, stop: start + 4 }))
  expect(words(draw(withBlocks([1], [0, 10], { goodTimes })))).toContain('no data')
  expect(words(draw(base))).not.toContain('no data')
})

test('file names and units stay text', () => {
  const text = '<script>&"\u0000'
  const { outerHTML } = draw(withBlocks([1], [0, 1], { file: text, timeUnit: text }))
  expect(outerHTML).toContain('&lt;script&gt;&amp;')
  expect(outerHTML).not.toContain('<script')
  expect(outerHTML).not.toContain('\u0000')
})

test('rates of zero can be drawn on any axis', () => {
  for (const log of [undefined, 'xy']) {
    expect(words(draw(withBlocks([0]), { log }))).toContain('blocks')
  }
})

test('bad options are refused by name', () => {
  expect(() => plotReport(base)).toThrow('`document`')
  expect(() => draw(base, { width: 10 })).toThrow('`width`')
  expect(() => draw(base, { log: 'z' })).toThrow('`log`')
  expect(() => draw(base, { range: { start: 1, stop: 1 } })).toThrow('`range`')
  expect(() => draw(withBlocks([1], [5e8, 5e8 + 9]), { log: 'x' })).toThrow('`origin`')
})

test('a narrow time axis has at least two ticks, wherever it lies', () => {
  for (const [start, stop] of [
    [-0.14, 0.81],
    [-0.45, 0.49],
    [0.1, 1.9],
    [11, 19.9],
  ]) {
    for (const width of [280, 340]) {
      const figure = draw(withBlocks([10], [start, stop]), { width })
      const ticks = figure.querySelectorAll('[aria-label="x-axis tick label"] text').length
      expect(ticks, `${start} to ${stop}`).toBeGreaterThanOrEqual(2)
      expect(ticks).toBeLessThanOrEqual(5)
    }
  }
})

test.each([
  [30.3, 12.2, '30 ± 12'],
  [0.25, 0.0996, '0.25 ± 0.10'],
  [1.23456, 0.0021, '1.2346 ± 0.0021'],
  [1234, 256, '1230 ± 260'],
])("the legend rounds a T90 of %d ± %d at the error's second digit", (value, error, text) => {
  const report = { ...pulses(burst, binned), durations: { t90: { value, error, start: 0 } } }
  expect(words(draw(report))).toContain(`T90 = ${text} s`)
})

test('a sliver of exposure with a background does not flatten the rest', () => {
  const each = (at) => Float64Array.from({ length: 20 }, (_, i) => at(i))
  const data = {
    ...{ mode: 'bins', format: 'test', reading: 'Made up.', warnings: [] },
    starts: each((i) => i),
    stops: each((i) => i + 1),
    exposure: each((i) => (i === 7 ? 1e-6 : 1)),
    counts: each((i) => (i === 7 ? 0 : 40 + (i % 5))),
    off: { counts: each((i) => (i === 7 ? 2 : 100)), scale: each(() => 0.1) },
  }
  const figure = draw(segment(data), { curve: lightCurve(data) })
  const ticks = [...figure.querySelectorAll('[aria-label="y-axis tick label"] text')]
  expect(ticks.length).toBeGreaterThan(4)
  for (const { textContent } of ticks) expect(textContent).toMatch(/^\d\d?$/)
})
