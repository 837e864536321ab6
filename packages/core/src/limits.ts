import { InputError } from './errors'

const MAX_CELLS = 1e8
/** A need of fewer bytes than this is not worth a look at the memory. */
const SMALL = 32e6

/**
 * The bytes that can still be had, and the limit that says so, such as `'the free memory'`.
 *
 * @internal
 */
export interface MemoryRoom {
  bytes: number
  limit: string
}

let measureRoom: (() => MemoryRoom) | undefined

/**
 * Tells `checkSize` how to learn the room in memory, which only the host of the packages can know.
 *
 * @internal
 */
export function watchMemory(measure: (() => MemoryRoom) | undefined): void {
  measureRoom = measure
}

/**
 * Refuses, before anything is allocated, more than 1e8 cells or more than the memory can hold.
 *
 * @param what - The plural of what was counted, such as `'bins'`.
 * @param bytes - The memory that the work on all of them will take.
 * @throws InputError when `size` or `bytes` is over its limit.
 * @internal
 */
export function checkSize(size: number, what: string, bytes = 0): void {
  if (size > MAX_CELLS) throw tooMany(size, what, 'but the limit is 1e8')
  const room = bytes > SMALL ? measureRoom?.() : undefined
  if (!room || bytes <= room.bytes) return
  const [needed, left] = [bytes, Math.max(room.bytes, 0)].map((n) =>
    Number((n / 1e9).toPrecision(3)),
  )
  throw tooMany(
    size,
    what,
    `which need about ${needed} GB of memory, but the limit is ${left} GB, ${room.limit}`,
  )
}

function tooMany(size: number, what: string, why: string): InputError {
  return new InputError(`That makes ${Number(size.toPrecision(9))} ${what}, ${why}; use fewer.`)
}
