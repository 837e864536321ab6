import type { SchemaElement, SchemaTree } from 'hyparquet'
import type { Column } from '../../table'
import type { Heading } from '../cells'
import { isoClock, isoDay, isoTime } from '../iso'
import { type NumericCell, numericColumn, textColumn } from '../typed'

/** The digits of a second that each unit counts, and its name. */
const TICKS = { MILLIS: [3, 'ms'], MICROS: [6, 'us'], NANOS: [9, 'ns'] } as const

/** Dates come as nanoseconds or days since 1970, since a `Date` would drop the microseconds. */
export const PARSERS = {
  timestampFromMilliseconds: (ticks: bigint) => ticks * 1_000_000n,
  timestampFromMicroseconds: (ticks: bigint) => ticks * 1000n,
  timestampFromNanoseconds: (ticks: bigint) => ticks,
  dateFromDays: (days: number) => days,
}

/** The columns of one field: one, or one for each member of a struct. */
export function fieldColumns(field: SchemaTree, cells: unknown[]): Column[] {
  const { element, children, path } = field
  if (children.length > 0 && !element.converted_type && element.repetition_type !== 'REPEATED') {
    return children.flatMap((child) =>
      fieldColumns(
        child,
        cells.map((cell) => (cell as Record<string, unknown> | null)?.[child.element.name]),
      ),
    )
  }
  let leaf = field
  while (leaf.children.length === 1) leaf = leaf.children[0]
  const { type, logical_type: logical, converted_type: converted } = leaf.element
  const heading: Heading = { number: 0, name: path.join('.'), type: logical?.type ?? type }
  const dated = leaf === field ? timeColumn(heading, element, cells) : undefined
  if (dated) return [dated]
  const isNumeric =
    /^(?:BOOLEAN|INT32|INT64|FLOAT|DOUBLE)$/.test(type ?? '') ||
    converted === 'DECIMAL' ||
    logical?.type === 'FLOAT16'
  if (isNumeric && !/^(?:TIME|DATE|NULL)/.test(logical?.type ?? converted ?? '')) {
    if (type === 'FLOAT' || logical?.type === 'FLOAT16') heading.single = true
    return [numericColumn(heading, cells.map(numericCell))]
  }
  const text = (row: number) => {
    const cell = cells[row] ?? ''
    return typeof cell === 'object' ? '[…]' : String(cell).trim()
  }
  return [textColumn(heading, cells.length, text)]
}

function numericCell(cell: unknown): NumericCell {
  if (typeof cell === 'number' || typeof cell === 'bigint') return cell
  if (typeof cell === 'boolean') return Number(cell)
  if (!Array.isArray(cell)) return cell === null || cell === undefined ? null : '[…]'
  const elements: unknown[] = cell.flat(Number.POSITIVE_INFINITY)
  return elements.length === 0 ? null : elements.map((value) => Number(value ?? Number.NaN))
}

function timeColumn(
  heading: Heading,
  element: SchemaElement,
  cells: unknown[],
): Column | undefined {
  const { type, logical_type: logical, converted_type: converted = '' } = element
  const spelled = (kind: 'date' | 'clock', spell: (ticks: bigint) => string) => {
    const text = (row: number) => {
      const cell = cells[row]
      return typeof cell === 'bigint' || typeof cell === 'number' ? spell(BigInt(cell)) : ''
    }
    return textColumn(heading, cells.length, text, kind)
  }
  if (logical?.type === 'DATE' || converted === 'DATE') return spelled('date', isoDay)
  if (logical?.type === 'TIMESTAMP' || converted.startsWith('TIMESTAMP') || type === 'INT96') {
    const zone = logical?.type === 'TIMESTAMP' && logical.isAdjustedToUTC ? 'Z' : ''
    return spelled('date', (ticks) => isoTime(ticks, 9) + zone)
  }
  if (logical?.type !== 'TIME' && !converted.startsWith('TIME_')) return undefined
  const older = converted === 'TIME_MILLIS' ? 'MILLIS' : 'MICROS'
  const [digits, unit] = TICKS[logical?.type === 'TIME' ? logical.unit : older]
  // fastparquet stores lengths of time under this type.
  const isClock = cells.every((cell) => !(Number(cell) < 0 || Number(cell) >= 86400 * 10 ** digits))
  if (isClock) return spelled('clock', (ticks) => isoClock(ticks, digits))
  return numericColumn({ ...heading, unit }, cells.map(numericCell))
}
