import { isSloped, type PathReport, type PathStep } from '@bayesblocks/core'
import { showFlags } from '../flags/names'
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

/** The place on the path of the report's blocks, or −1. */
export function markedStep({ path, blocks }: Pick<PathReport, 'path' | 'blocks'>): number {
  const sloped = blocks.filter(isSloped).length
  return path.findIndex(
    ({ count, slopes = 0, edges }) =>
      count === blocks.length &&
      slopes === sloped &&
      blocks.every(({ start }, k) => start === edges[k]),
  )
}

function describeNew(step: PathStep, before: PathStep | undefined, clock: Clock): string {
  const known = new Set(before?.edges)
  const added = step.edges.slice(1, -1).filter((time) => !known.has(time))
  const rest = added.length > MOST_EDGES ? ` and ${added.length - MOST_EDGES} more` : ''
  return added.slice(0, MOST_EDGES).map(clock.show).join(', ') + rest
}

export function pathClock({ input, path }: PathReport): Clock {
  const { edges } = path[path.length - 1]
  const finest = edges.reduce((a, time, k) => (k ? Math.min(a, time - edges[k - 1]) : a), Infinity)
  return makeClock(input, finest)
}

/** A row for each step: its numbers, then two columns of words. */
export function pathTable({ path, method }: PathReport, clock: Clock) {
  return {
    titles: [
      ...['blocks', ...(method.shape ? ['sloped'] : []), 'penalty from', 'to'],
      method.shape ? 'false alarm, roughly' : 'false alarm',
      titled('new edges', clock.label),
    ],
    rows: path.map((step, k) => {
      const { count, slopes, penaltyLow, penaltyHigh } = step
      return [
        ...(slopes === undefined ? [count] : [count, slopes]).map(String),
        significant(penaltyLow, 5),
        count === 1 && !slopes ? 'any' : significant(penaltyHigh, 5),
        describeFalseAlarms(step),
        describeNew(step, path[k - 1], clock),
      ]
    }),
  }
}

/** The path for people: a row for each step. */
export function renderPath(report: PathReport, width: number): string {
  const { path, method } = report
  const clock = pathClock(report)
  const marked = markedStep(report)
  const { titles, rows } = pathTable(report, clock)
  const numbers = renderTable(
    titles.slice(0, -2),
    rows.map((row) => row.slice(0, -2)),
  ).split('\n')
  const [rates, added] = [titles.length - 2, titles.length - 1].map((c) => {
    const texts = rows.map((row) => row[c])
    const room = texts.reduce((most, text) => Math.max(most, text.length), titles[c].length)
    return [titles[c], '─'.repeat(room), ...texts].map((text) => text.padEnd(room))
  })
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
    marked < 0 ? `${given}, which no row has.` : `${given} (>).`,
    `For the blocks of a row, run segment with ${showFlags(method.shape ? 'a `penalty` in its range' : '`blocks`')}.\n`,
  ].join('\n')
}
