import { InputError } from '@bayesblocks/core'
import { Gunzip } from 'fflate'
import { crc32 } from './crc32'

const GIB = 2 ** 30
/** Deflate expands by at most 1032, so one step makes at most 17 MB. */
const STEP = 2 ** 14
/** A larger file is measured before it is stored, so that refusing it takes no more than this. */
const KEPT = 2 ** 26
const DAMAGED = 'The gzip file is damaged or cut short; fetch it again.'

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b
}

/**
 * Expands all the members of a gzip file (RFC 1952) and checks each one's CRC. Linear in the size.
 *
 * @throws InputError when the file is damaged, is cut short, or expands past `limit` bytes.
 */
export function gunzip(bytes: Uint8Array, limit = 2 * GIB): Uint8Array {
  const kept: Uint8Array[] = []
  // Tapes and archives pad with zeros, but the trailer may end in zeros too.
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1
  const unpadded = bytes.subarray(0, end + 1)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const claimed = bytes.length >= 18 ? view.getUint32(bytes.length - 4, true) : 0
  const members = inflate(unpadded, (chunk, at, read) => {
    if (
      at + chunk.length > limit ||
      (at > KEPT && isPast(limit, claimed, ((at + chunk.length) * end) / read))
    ) {
      throw new InputError(
        `The file expands past the limit of ${limit / GIB} GiB; split it, or select from it first.`,
      )
    }
    if (at <= KEPT && chunk.length > 0) kept.push(chunk)
  })
  const whole = new Uint8Array(members[members.length - 1].expanded)
  let filled = 0
  for (const chunk of kept) {
    whole.set(chunk, filled)
    filled += chunk.length
  }
  if (filled < whole.length) inflate(unpadded, (chunk, at) => whole.set(chunk, at))

  // fflate skips the trailers, and so would pass damaged data.
  let from = 0
  for (const [k, { packed, expanded }] of members.entries()) {
    const crc = crc32(whole.subarray(from, expanded))
    const isTrailerEnd = (at: number) =>
      at >= 18 &&
      at <= bytes.length &&
      // Padding looks like an empty member's trailer, so that must follow an empty stream's end.
      (at - 8 < end || bytes[end - 1] === 0x03 || bytes[end - 1] === 0xff) &&
      view.getUint32(at - 4, true) === expanded - from &&
      view.getInt32(at - 8, true) === crc
    const ends = k < members.length - 1 ? [packed] : Array.from({ length: 10 }, (_, i) => end + i)
    if (!ends.some(isTrailerEnd)) throw new InputError(DAMAGED)
    from = expanded
  }
  return whole
}

/**
 * Whether the size that the trailer claims, which wraps at 4 GiB, is past the limit. A file that is
 * cut short claims anything, so the size projected from its start must bear the claim out.
 */
function isPast(limit: number, claimed: number, projected: number): boolean {
  if (claimed > limit) return projected > limit
  const wraps = Math.round((projected - claimed) / (4 * GIB))
  return wraps >= 1 && Math.abs(claimed + wraps * 4 * GIB - projected) < 2 ** 24
}

/** Hands each piece of output to `take`, and gives the offsets at which each member ends. */
function inflate(bytes: Uint8Array, take: (chunk: Uint8Array, at: number, read: number) => void) {
  const members: { packed: number; expanded: number }[] = []
  let expanded = 0
  let read = 0
  const stream = new Gunzip((chunk) => {
    take(chunk, expanded, read)
    expanded += chunk.length
  })
  stream.onmember = (packed) => members.push({ packed, expanded })
  try {
    for (let at = 0; at < bytes.length; at += STEP) {
      read = Math.min(at + STEP, bytes.length)
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length)
    }
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED, { cause: error })
  }
  return [...members, { packed: bytes.length, expanded }]
}
