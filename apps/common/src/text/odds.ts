import type { OddsReport } from '@bayesblocks/core'
import { renderChart, type Step } from './chart'
import { type Clock, makeClock } from './clock'
import { toPlace } from './numbers'
import { renderSummary } from './summary'
import { titled } from './units'

/** The best change point for people: a summary, what the odds mean, and a chart of the curve. */
export function renderOdds(report: OddsReport, width: number): string {
  const { input, curve } = report
  const clock = oddsClock(report)
  const result = oddsLines(report, clock)
  const text = `${renderSummary(report, clock, width)}\n\n${result.join('\n')}\n`
  const steps = outline(curve, input.start, input.stop, Math.floor(width / 1.25))
  if (steps.length < 2) return text
  const chart = renderChart(steps, {
    range: input,
    clock,
    height: 'log10 odds of a change here',
    time: titled('time', clock.label),
    width,
  })
  return `${text}\n${chart}\n`
}

export function oddsClock({ input, curve, changePoint }: OddsReport): Clock {
  // An afterglow's first cells are far shorter than its mean one.
  const cellsBefore = curve.times.indexOf(changePoint) + 1
  const early = input.mode === 'measures' && (changePoint - input.start) / cellsBefore
  return makeClock(input, Math.min((input.stop - input.start) / input.cells, early || Infinity))
}

/** The change point, its odds, and what they mean. */
export function oddsLines(report: OddsReport, clock: Clock): string[] {
  return [
    `Likeliest change point: ${clock.tell(report.changePoint)}`,
    `log10 odds of two ${report.input.mode === 'measures' ? 'values' : 'rates'} against one: ${toPlace(report.log10Odds, -2)}`,
    judge(report),
  ]
}

function judge({ method, significant }: OddsReport): string {
  return significant
    ? `The change is significant: flat data reach these odds with a chance under ${method.falseAlarm}.`
    : `No change is significant: flat data reach these odds with a chance over ${method.falseAlarm}.`
}

/** The highest point of the curve in each of `slots` equal intervals, held across empty ones. */
function outline(curve: OddsReport['curve'], start: number, stop: number, slots: number): Step[] {
  const size = (stop - start) / slots
  const steps: Step[] = []
  let current = -1
  curve.times.forEach((time, i) => {
    const slot = Math.min(Math.floor((time - start) / size), slots - 1)
    const height = curve.log10Odds[i]
    const last = steps.at(-1)
    if (last && slot === current) {
      last.height = Math.max(last.height, height)
      return
    }
    const from = start + size * (last ? (current + 1 + slot) / 2 : slot)
    if (last) last.stop = from
    steps.push({ start: from, stop: start + size * (slot + 1), height })
    current = slot
  })
  return steps
}
