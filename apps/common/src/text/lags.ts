import type { LagsReport } from '@bayesblocks/core'
import { clockOf } from './blocks'
import { countOf, withError } from './numbers'
import { printable } from './printable'
import { renderSummary } from './summary'
import { renderTable } from './table'
import { titled } from './units'

/** The lags for people. */
export function renderLags(report: LagsReport, width: number): string {
  const { blocks, lags, reference } = report
  const clock = clockOf(report)
  const summary = `${renderSummary(report, clock, width)}\nFound   ${countOf(blocks.length, 'block')}`
  if (lags.length === 0) return `${summary}\n\nNo lag could be measured.\n`
  const numbers = renderTable(
    [titled('lag', clock.unit), '±'],
    lags.map(({ lag, error }) =>
      withError(lag / clock.scale, error / clock.scale).map(clock.length),
    ),
  )
  const names = ['', '', ...lags.map(({ name }) => printable(name))]
  const table = numbers.split('\n').map((line, i) => `${line}  ${names[i]}`.trimEnd())
  return `${summary}\n\nDelay after ${printable(reference)}; a negative one is a lead:\n${table.join('\n')}\n`
}
