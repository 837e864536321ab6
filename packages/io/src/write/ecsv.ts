import type { MapReport, Report } from '@bayesblocks/core'
import { formatCsv } from './csv'
import { finite } from './finite'
import { tabulate } from './table'
import type { Column, DateColumn } from './types'

/**
 * Writes a report's main table as ECSV 1.0, astropy's CSV with a YAML header. The header holds the
 * units, input, settings, method and warnings. Numbers read back exactly, and dates as astropy's
 * Time. Linear in the rows.
 *
 * @throws InputError when a number is NaN or infinite.
 * @example
 * writeEcsv(segment(dataset)) // '# %ECSV 1.0\n…'
 */
export function writeEcsv(report: Report | MapReport): string {
  const { tables, software, input, notes } = tabulate(report)
  const [{ columns }] = tables
  const header = [
    '%ECSV 1.0',
    '---',
    "delimiter: ','",
    'datatype:',
    ...columns.map((column) => `- ${flow(declare(column), column.name)}`),
    'meta:',
    ...Object.entries({ software, input, ...notes }).map(
      ([name, value]) => `  ${name}: ${flow(value, name)}`,
    ),
    ...timeLines(columns.filter((column) => 'isDate' in column)),
    'schema: astropy-2.0',
  ]
  return `${header.map((line) => `# ${line}\n`).join('')}${formatCsv(columns)}`
}

function declare(column: Column | DateColumn): object {
  const { name } = column
  return 'isDate' in column
    ? { name, datatype: 'string' }
    : { name, unit: column.unit, datatype: 'float64' }
}

/** The meta by which astropy makes a Time of each column of dates. */
function timeLines(columns: DateColumn[]): string[] {
  if (columns.length === 0) return []
  return [
    '  __serialized_columns__:',
    ...columns.flatMap(({ name }) => [
      `    ${name}:`,
      '      __class__: astropy.time.core.Time',
      '      format: isot',
      '      precision: 6',
      '      scale: utc',
      `      value: !astropy.table.SerializedColumn {name: ${name}}`,
    ]),
  ]
}

/**
 * Plain data as one line of ASCII that YAML 1.1 and 1.2 read alike. The `yaml` package would write
 * 1e-7, which astropy takes for text, and leave bare the characters that end a line in Python.
 */
function flow(value: unknown, name: string): string {
  if (typeof value === 'number') return String(finite(value, name)).replace(/^(-?\d)e/, '$1.0e')
  if (typeof value === 'string') return `"${value.replace(/[^ -~]|["\\]/gu, escapeCharacter)}"`
  if (Array.isArray(value)) return `[${value.map((item) => flow(item, name)).join(', ')}]`
  if (typeof value !== 'object' || value === null) return String(value ?? null)
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return `{${entries.map(([key, item]) => `${key}: ${flow(item, key)}`).join(', ')}}`
}

function escapeCharacter(character: string): string {
  if (character === '"' || character === '\\') return `\\${character}`
  const code = Number(character.codePointAt(0)).toString(16)
  return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`
}
