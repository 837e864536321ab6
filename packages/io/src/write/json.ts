import { finite } from './finite'
import { withDates } from './json-dates'

/**
 * Writes a whole report as JSON, with typed arrays as arrays. Numbers read back exactly. Where the
 * input had dates, each point in time gets its date beside it, as `startDate` for `start`. Linear in
 * the size of the report.
 *
 * @throws InputError when a number is NaN or infinite, which JSON would turn into null.
 * @example
 * JSON.parse(writeJson(segment(dataset))).blocks
 */
export function writeJson(report: { schema: 1 }): string {
  let field = ''
  function plain(this: unknown, key: string, value: unknown): unknown {
    if (!Array.isArray(this)) field = key
    if (typeof value === 'number') return finite(value, field)
    return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value
  }
  return `${JSON.stringify(withDates(report), plain, 2)}\n`
}
