import { InputError } from '@bayesblocks/core'
import { inflateSync } from 'fflate'
import { crc32 } from '../crc32'
import { checkExpansion, damaged, hasMagic, viewOf } from './binary'

interface Entry {
  name: string
  encrypted: boolean
  method: number
  crc: number
  size: number
  packed: number
  offset: number
}

const LOCAL = 'PK\x03\x04'
const IN_ZIP64 = 0xffffffff
/** Deflate expands by no more than this. */
const MOST_GAIN = 1032

/** The names in a zip archive: only the first if it is cut short, and none if it is no archive. */
export function zipNames(bytes: Uint8Array): string[] {
  if (!hasMagic(bytes, LOCAL) || bytes.length < 30) return []
  try {
    return directory(bytes).map(({ name }) => name)
  } catch {
    return [nameAt(bytes, 30, viewOf(bytes).getUint16(26, true))]
  }
}

/** The files whose names match. fflate's own `unzip` checks neither sizes nor checksums. */
export function unzip(bytes: Uint8Array, wanted: RegExp, format: string): Map<string, Uint8Array> {
  try {
    const entries = directory(bytes).filter(({ name }) => wanted.test(name))
    checkExpansion(
      entries.reduce((sum, { size }) => sum + size, 0),
      format,
    )
    if (entries.some(({ encrypted, method }) => encrypted || (method !== 0 && method !== 8))) {
      throw new InputError(
        `The ${format} file is encrypted, or compressed in an unusual way; save it again plainly.`,
      )
    }
    return new Map(entries.map((entry) => [entry.name, expand(bytes, entry)]))
  } catch (error) {
    throw error instanceof InputError ? error : damaged(format, error)
  }
}

function expand(bytes: Uint8Array, { method, crc, size, packed, offset }: Entry): Uint8Array {
  const view = viewOf(bytes)
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true)
  const stored = bytes.subarray(start, start + packed)
  if (size > MOST_GAIN * stored.length) throw new Error('Impossible size')
  const file = method === 0 ? stored : inflateSync(stored, { out: new Uint8Array(size) })
  if (file.length !== size || crc32(file) !== crc) throw new Error('Wrong checksum')
  return file
}

/** The central directory (PKWARE's APPNOTE, sections 4.3.12 to 4.3.16). */
function directory(bytes: Uint8Array): Entry[] {
  const view = viewOf(bytes)
  const wide = (at: number) => Number(view.getBigUint64(at, true))
  let end = bytes.length - 22
  while (!hasMagic(bytes, 'PK\x05\x06', end)) {
    if (--end < Math.max(0, bytes.length - 22 - 0xffff)) throw new Error('No directory')
  }
  const end64 = hasMagic(bytes, 'PK\x06\x07', end - 20) ? wide(end - 12) : undefined
  const count = end64 === undefined ? view.getUint16(end + 10, true) : wide(end64 + 32)
  let at = end64 === undefined ? view.getUint32(end + 16, true) : wide(end64 + 48)
  const entries: Entry[] = []
  while (entries.length < count) {
    if (!hasMagic(bytes, 'PK\x01\x02', at)) throw new Error('Broken directory')
    const [name, extra, comment] = [28, 30, 32].map((k) => view.getUint16(at + k, true))
    let field = at + 46 + name
    const [size, packed, offset] = [24, 20, 42].map((k) => view.getUint32(at + k, true))
    if ([size, packed, offset].includes(IN_ZIP64)) {
      while (view.getUint16(field, true) !== 1) field += 4 + view.getUint16(field + 2, true)
    }
    let used = 0
    const whole = (value: number) => (value === IN_ZIP64 ? wide(field + 4 + 8 * used++) : value)
    entries.push({
      name: nameAt(bytes, at + 46, name),
      encrypted: (bytes[at + 8] & 1) === 1,
      method: view.getUint16(at + 10, true),
      crc: view.getInt32(at + 16, true),
      size: whole(size),
      packed: whole(packed),
      offset: whole(offset),
    })
    at += 46 + name + extra + comment
  }
  return entries
}

function nameAt(bytes: Uint8Array, at: number, length: number): string {
  return new TextDecoder().decode(bytes.subarray(at, at + length))
}
