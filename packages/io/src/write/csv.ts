import type { MapReport, Report } from '@bayesblocks/core'
import { finite } from './finite'
import { tabulate } from './table'
import type { Table } from './types'

/**
 * Writes a report's blocks, regions or odds curve as CSV with one header line. Numbers read back
 * exactly. Where the input had dates, the last columns give the times as dates. Linear in the
 * number of rows.
 *
 * @throws InputError when a number is NaN or infinite.
 * @example
 * writeCsv(segment(dataset)) // 'start,stop,counts,exposure,rate,rateError\n…'
 */
export function writeCsv(report: Report | MapReport): string {
  return formatCsv(tabulate(report).tables[0].columns)
}

export function formatCsv(columns: Table['columns']): string {
  const lines = [columns.map(({ name }) => name).join(',')]
  for (let row = 0; row < columns[0].values.length; row++) {
    const cells = columns.map(({ name, values }) => {
      const value = values[row]
      return typeof value === 'number' ? finite(value, name) : (value ?? '')
    })
    lines.push(cells.join(','))
  }
  return `${lines.join('\n')}\n`
}
