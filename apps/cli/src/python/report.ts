import { showFlags } from '@bayesblocks/common/flags/names'
import { DATE_NAMES, tabulate, writeJson } from '@bayesblocks/io'
import type { Outcome } from '../streams'

/** The fields of a report that hold sentences, which may name options. */
const SENTENCES = ['warnings', 'notes', 'doubts', 'reading', 'reason', 'message']

/** A report as its JSON, and as the tables that ECSV and FITS would hold. */
export function describeReport(report: Outcome): object {
  if (report.command === 'batch') return { report }
  const json = JSON.parse(writeJson(report), (key, value) =>
    SENTENCES.includes(key) ? spelled(value) : value,
  )
  if (report.command === 'inspect') return { report: json }
  const tables = tabulate(report).tables.map(({ name, columns }) => ({
    name,
    columns: columns.map((column) => ({
      ...column,
      dateName: DATE_NAMES.get(column.name),
      values: Array.from<unknown>(column.values),
    })),
  }))
  return { report: json, tables }
}

function spelled(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(spelled)
  return typeof value === 'string' ? showFlags(value) : value
}
