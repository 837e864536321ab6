import { lightCurve, pulses } from '@bayesblocks/analysis'
import { backgroundAt, meanOfFit, pulseAt } from '@bayesblocks/core'
import { simulateBins, simulateEvents, simulateMeasures } from '@bayesblocks/simulate'
import { parseHTML } from 'linkedom'
import { expect, test } from 'vitest'
import { plotReport } from '../src'

const { document } = parseHTML('<html></html>')
const pulse = { peakTime: 300, amplitude: 3000, riseTime: 0.5, decayTime: 2 }
const sky = { start: 0, stop: 600, background: 50, pulses: [] }
const shape = { ...sky, pulses: [pulse] }
const bins = simulateBins(shape, { seed: 1, bins: 6000 })
const measures = simulateMeasures(shape, { seed: 2, points: 6000, error: 10 })
const outsideGap = (_, i) => i < 3020 || i >= 3030
const halves = bins.counts.map((count) => Math.floor(count / 2))
const second = { ...pulse, peakTime: 380, amplitude: 1000 }

const CASES = {
  events: [simulateEvents(shape, { seed: 3 })],
  bins: [bins],
  'two episodes': [simulateBins({ ...sky, pulses: [pulse, second] }, { seed: 4, bins: 3000 })],
  'dead time': [{ ...bins, exposure: bins.counts.map((count) => 0.1 / (1 + count / 500)) }],
  'a gap': [
    {
      ...bins,
      starts: bins.starts.filter(outsideGap),
      stops: bins.stops.filter(outsideGap),
      counts: bins.counts.filter(outsideGap),
    },
  ],
  measures: [measures],
  magnitudes: [{ ...measures, magnitude: true, values: measures.values.map((value) => -value) }],
  'off data': [bins, { off: simulateBins(sky, { seed: 5, bins: 6000 }), offScale: 1 }],
  joint: [
    {
      ...bins,
      channels: [
        { channel: 1, counts: halves },
        { channel: 2, counts: bins.counts.map((count, i) => count - halves[i]) },
      ],
    },
    { joint: true },
  ],
}

function draw(dataset, options = {}, view = {}) {
  const report = pulses(dataset, options)
  const curve = lightCurve(dataset, options, { report, ...view })
  const figure = plotReport(report, { curve, document })
  expect(figure.outerHTML).not.toMatch(/NaN|Infinity|undefined/)
  return { report, curve, figure }
}
const ends = ({ timeAt }) => [timeAt(0), timeAt(760)]

/** The residuals that a figure of measures draws, read off its axis. */
function readResiduals(figure) {
  const panel = figure.querySelectorAll('svg')[1]
  const [a, b] = [...panel.querySelectorAll('[aria-label="y-axis tick label"] text')].map(
    (tick) => [
      +tick.getAttribute('transform').match(/,(.*)\)/)[1],
      +tick.textContent.replace('−', '-'),
    ],
  )
  const path = panel.querySelector('[aria-label=line] path').getAttribute('d')
  return [...path.matchAll(/M[\d.]+,([\d.]+)/g)].map(
    ([, y]) => a[1] + ((y - a[0]) * (b[1] - a[1])) / (b[0] - a[0]),
  )
}

test('the figure zooms to the burst and some quiet on both sides, and is binned for that', () => {
  const { report, curve, figure } = draw(bins)
  const [start, stop] = ends(figure)
  expect(stop - start).toBeLessThan(200)
  expect(start).toBeLessThan(report.episodes[0].start - 2)
  expect(stop).toBeGreaterThan(report.episodes[0].stop + 2)
  expect(curve.stops[0] - curve.starts[0]).toBeLessThan(0.6)
  expect(figure.textContent).toContain('quiet times')
  expect(ends(plotReport(report, { document }))).toEqual([start, stop])
  expect(ends(plotReport(report, { document, range: 'all' }))).toEqual([0, 600])
  expect(ends(draw(bins, {}, { range: 'all' }).figure)).toEqual([0, 600])
})

test('without a burst it shows all, and no cumulative curve', () => {
  const { curve, figure } = draw(simulateBins(sky, { seed: 1, bins: 600 }))
  expect(ends(figure)).toEqual([0, 600])
  expect(curve.cumulative).toBeUndefined()
})

test('a report of other data, or a word for a range, is refused', () => {
  expect(() => lightCurve(bins, { to: 400 }, { report: pulses(bins) })).toThrow(/other data/)
  expect(() => lightCurve(bins, {}, { range: 'burst' })).toThrow(/two times or "all"/)
})

test.each(Object.keys(CASES))('the cumulative curve passes through the marks, with %s', (name) => {
  const [dataset, options] = CASES[name]
  const { report, curve } = draw(dataset, options, { range: 'all' })
  const { total, stretches } = curve.cumulative
  const shareAt = (time) => {
    const { times, values } = stretches.find(({ times }) => times.includes(time))
    return values[times.indexOf(time)] / total
  }
  const marks = [report.durations.t90, report.durations.t50].flatMap(({ start, value }) => [
    shareAt(start),
    shareAt(start + value),
  ])
  expect(marks).toEqual([0.05, 0.95, 0.25, 0.75].map((share) => expect.closeTo(share, 2)))
  expect(stretches[0].values.at(-1)).toBe(0)
  expect(stretches.at(-1).values[0]).toBe(total)
})

test('the cumulative curve ends at the counts that were put in', () => {
  expect(draw(bins).curve.cumulative.total / 7500).toBeCloseTo(1, 1)
})

test('doubts are written once under the figure, whole and as text', () => {
  const report = pulses(bins)
  const doubt = `A <b>tail</b> may ${'go on and '.repeat(20)}end.`
  for (const duration of Object.values(report.durations)) duration.doubts = [doubt]
  const figure = plotReport(report, { document, width: 320 })
  const rows = [...figure.querySelectorAll('text')].map((row) => row.textContent)
  expect(rows.join(' ').split('Doubt on ').slice(1)).toEqual([`T50, T90: ${doubt}`])
  expect(figure.querySelector('b')).toBeNull()
})

test.each([0.5, 1, 2, 5])(
  'the mean of a fit of peakedness %d is that of its samples',
  (peakedness) => {
    const background = { time: 300, coefficients: [5, 0.1, 0.01] }
    const one = { ...pulse, riseTime: 0.01, peakedness }
    for (const [start, stop] of [
      [290, 320],
      [299.99, 300.1],
      [301, 302],
    ]) {
      let mean = 0
      for (let k = 0.5; k < 1e5; k++) {
        const time = start + (k * (stop - start)) / 1e5
        mean += (backgroundAt(background, time) + pulseAt(one, time)) / 1e5
      }
      expect(meanOfFit({ pulses: [one], background }, { start, stop }) / mean).toBeCloseTo(1, 2)
    }
  },
)

test.each([1, -1])('a right fit leaves small residuals in coarse bins (sign %d)', (sign) => {
  // As in Swift's BAT, the errors grow with the rate, so the mean of a bin is a weighted one.
  const noise = simulateMeasures(sky, { seed: 6, points: 6000, error: 1 })
  const rates = noise.times.map((time) => {
    const samples = Array.from({ length: 20 }, (_, k) => pulseAt(pulse, time + (k - 9.5) / 200))
    return 50 + samples.reduce((a, b) => a + b) / 20
  })
  const errors = rates.map((rate) => Math.sqrt(rate) / 2)
  const values = rates.map((rate, i) => sign * (rate + errors[i] * (noise.values[i] - 50)))
  const dataset = { ...noise, values, errors, magnitude: sign < 0 }
  const residuals = readResiduals(draw(dataset, { fit: true }, { range: 'all' }).figure)
  expect(residuals.length).toBeGreaterThan(20)
  expect(Math.max(...residuals.map(Math.abs))).toBeLessThan(4.5)
})

test('tips are made even where bins lie outside the fit, and so have no residual', () => {
  const report = pulses(bins, { fit: true })
  const fit = { ...report.fit, background: { ...report.fit.background, start: 250, stop: 350 } }
  const curve = lightCurve(bins, {}, { report, range: 'all' })
  const figure = plotReport({ ...report, fit }, { curve, document, tips: true })
  expect(figure.textContent).toContain('Residual')
})
