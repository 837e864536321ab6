import type { Interval, ReportInput, TimeFrame } from '@bayesblocks/core'
import { DATE_NAMES, dateAt, unixZeroOf } from './dates'
import { finite } from './finite'

/** Beside a `time` these are the ends of its interval; elsewhere they are rates or energies. */
const BOUND_NAMES = new Map([
  ['low', 'lowDate'],
  ['high', 'highDate'],
])

/** A report, which has `input`, or an inspection, which has `data`. */
interface Document {
  schema: 1
  input?: ReportInput
  data?: TimeFrame & { range?: Interval }
}

/** A copy with a date beside each point in time, where the input had dates. */
export function withDates(document: Document): unknown {
  const { input, data } = document
  const axis = input ?? (data?.range && { ...data.range, dates: data.dates })
  if (!axis || unixZeroOf(axis) === undefined) return document

  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit)
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value
    const copy: Record<string, unknown> = {}
    const dates: Record<string, unknown> = {}
    for (const [key, item] of Object.entries(value)) {
      copy[key] = key === 'settings' ? item : visit(item)
      const name = DATE_NAMES.get(key) ?? ('time' in value ? BOUND_NAMES.get(key) : undefined)
      if (!name) continue
      const dateOf = (time: number) => dateAt(axis, finite(time, key))
      if (typeof item === 'number') dates[name] = dateOf(item)
      else if (isNumbers(item)) dates[name] = Array.from(item, dateOf)
    }
    return { ...copy, ...dates }
  }
  return visit(document)
}

function isNumbers(value: unknown): value is ArrayLike<number> {
  const isList = Array.isArray(value) && value.every((item) => typeof item === 'number')
  return isList || value instanceof Float64Array
}
