import type { PathReport, PathStep } from '@bayesblocks/core'
import { type Clock, makeClock } from './clock'
import { countOf, significant } from './numbers'
import { renderSummary } from './summary'
import { renderTable } from './table'
import { titled } from './units'

const MOST_EDGES = 3

/** The rates that give a step. Those at the ends of the calibration stand for all beyond. */
export function describeFalseAlarms({ falseAlarmLow, falseAlarmHigh }: PathStep): string {
  const [low, high] = [falseAlarmLow, falseAlarmHigh].map((rate) => significant(rate, 2))
  if (falseAlarmLow <= 1e-6 && falseAlarmHigh >= 0.5) return 'any'
  if (falseAlarmLow <= 1e-6) return `under ${high}`
  if (falseAlarmHigh >= 0.5) return `over ${low}`
  return low === high ? low : `${low} to ${high}`
}

function describeNew(step: PathStep, before: PathStep | undefined, clock: Clock): string {
  const known = new Set(before?.edges)
  const added = step.edges.slice(1, -1).filter((time) => !known.has(time))
  const rest = added.length > MOST_EDGES ? ` and ${added.length - MOST_EDGES} more` : ''
  return added.slice(0, MOST_EDGES).map(clock.show).join(', ') + rest
}

/** The path for people: a row for each step. */
export function renderPath(report: PathReport, width: number): string {
  const { input, path, method } = report
  const { edges } = path[path.length - 1]
  const finest = edges.reduce((a, time, k) => (k ? Math.min(a, time - edges[k - 1]) : a), Infinity)
  const clock = makeClock(input, finest)
  const marked = path.findIndex(
    ({ penaltyLow, penaltyHigh }) => method.penalty >= penaltyLow && method.penalty <= penaltyHigh,
  )
  const numbers = renderTable(
    ['blocks', 'penalty from', 'to'],
    path.map(({ count, penaltyLow, penaltyHigh }) => [
      String(count),
      significant(penaltyLow, 5),
      count === 1 ? 'any' : significant(penaltyHigh, 5),
    ]),
  ).split('\n')
  const column = (title: string, texts: string[]) => {
    const room = texts.reduce((most, text) => Math.max(most, text.length), title.length)
    return [title, '─'.repeat(room), ...texts].map((text) => text.padEnd(room))
  }
  const rates = column('false alarm', path.map(describeFalseAlarms))
  const added = column(
    titled('new edges', clock.label),
    path.map((step, k) => describeNew(step, path[k - 1], clock)),
  )
  const table = numbers.map((row, k) => {
    const mark = marked >= 0 && k === marked + 2 ? '>' : ' '
    return `${mark}${row.slice(1).padEnd(numbers[1].length - 1)}  ${rates[k]}  ${added[k]}`.trimEnd()
  })
  const given = `A false-alarm probability of ${method.falseAlarm} gives ${countOf(report.blocks.length, 'block')}`
  return [
    renderSummary(report, clock, width),
    '',
    `${countOf(path.length, 'optimal partition')}:`,
    ...table,
    '',
    marked < 0 ? `${given}, outside this range.` : `${given} (>).`,
    'For the blocks of any row, run segment with --blocks.\n',
  ].join('\n')
}
