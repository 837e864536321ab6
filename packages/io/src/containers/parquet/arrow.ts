import { viewOf } from '../binary'

const DURATION = 18
const DURATION_UNITS = ['s', 'ms', 'us', 'ns']

/**
 * The units of the fields in Arrow's schema, a FlatBuffers message in base64 (Arrow's Schema.fbs).
 * Parquet has no type for a length of time, so only this tells one from a plain integer.
 */
export function arrowUnits(base64: string | undefined): Map<string, string> {
  const units = new Map<string, string>()
  if (!base64) return units
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
  const view = viewOf(bytes)
  const follow = (at: number) => at + view.getUint32(at, true)
  /** Where a table keeps its field of this index, or 0 if the field has its default. */
  const slot = (table: number, index: number) => {
    const slots = table - view.getInt32(table, true)
    const isListed = 4 + 2 * index < view.getUint16(slots, true)
    const offset = isListed ? view.getUint16(slots + 4 + 2 * index, true) : 0
    return offset && table + offset
  }
  const text = (at: number) =>
    at ? new TextDecoder().decode(bytes.subarray(follow(at) + 4, follow(follow(at)) + 4)) : ''
  function* tables(at: number) {
    const length = at && view.getUint32(follow(at), true)
    for (let i = 1; i <= length; i++) yield follow(follow(at) + 4 * i)
  }
  const message = follow(view.getInt32(0) === -1 ? 8 : 4)
  for (const field of tables(slot(follow(slot(message, 2)), 1))) {
    const name = text(slot(field, 0))
    for (const pair of tables(slot(field, 6))) {
      if (/^units?$/.test(text(slot(pair, 0)))) units.set(name, text(slot(pair, 1)))
    }
    if (bytes[slot(field, 2)] === DURATION) {
      const unit = slot(follow(slot(field, 3)), 0)
      units.set(name, DURATION_UNITS[unit ? bytes[unit] : 1])
    }
  }
  return units
}
