import { readSync } from 'node:fs'
import { checkLength } from '../files/read'

/** A keyword's value. Python has already written lengths of time and dates as text. */
export type Value = string | number | boolean | Value[]

/** What Python asks for. */
export interface Request {
  command: string
  /** Paths, or names in `held`. */
  files: string[]
  /** By their Python keywords. */
  options: Record<string, Value>
  /** The data that Python had in memory. */
  held: Map<string, Uint8Array>
}

/**
 * Reads the length of some JSON in four bytes, the JSON, and the bytes of each thing that it lists
 * as held. Whatever follows is left on standard input, as a live stream.
 */
export function readRequest(): Request {
  const length = read(4).readUInt32LE()
  const request: Omit<Request, 'held'> & { held: [name: string, length: number][] } = JSON.parse(
    read(length).toString(),
  )
  return { ...request, held: new Map(request.held.map(([name, length]) => [name, read(length)])) }
}

function read(length: number): Buffer {
  checkLength(length)
  // Never a part of a pool, so that it is aligned for any typed array.
  const bytes = Buffer.allocUnsafeSlow(length)
  for (let at = 0; at < length; ) {
    const got = readSync(0, bytes, at, length - at, null)
    if (got === 0) throw new Error('The request was cut short.')
    at += got
  }
  return bytes
}
