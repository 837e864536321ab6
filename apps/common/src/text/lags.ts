import type { LagsReport } from '@bayesblocks/core'
import { clockOf } from './blocks'
import type { Clock } from './clock'
import { countOf, withError } from './numbers'
import { printable } from './printable'
import { renderSummary } from './summary'
import { renderTable } from './table'
import { titled } from './units'

/** The lags for people. */
export function renderLags(report: LagsReport, width: number): string {
  const { blocks, lags } = report
  const clock = clockOf(report)
  const summary = `${renderSummary(report, clock, width)}\nFound   ${countOf(blocks.length, 'block')}`
  if (lags.length === 0) return `${summary}\n\nNo lag could be measured.\n`
  const { heading, titles, rows } = lagTable(report, clock)
  const numbers = renderTable(titles, rows)
  const names = ['', '', ...lags.map(({ name }) => printable(name))]
  const table = numbers.split('\n').map((line, i) => `${line}  ${names[i]}`.trimEnd())
  return `${summary}\n\n${printable(heading)}:\n${table.join('\n')}\n`
}

/** A row for each of the report's lags. */
export function lagTable({ lags, reference }: LagsReport, clock: Clock) {
  return {
    heading: `Delay after ${reference}; a negative one is a lead`,
    titles: [titled('lag', clock.unit), '±'],
    rows: lags.map(({ lag, error }) =>
      withError(lag / clock.scale, error / clock.scale).map(clock.length),
    ),
  }
}
