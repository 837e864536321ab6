import { createReadStream, fstatSync, promises, readFileSync, statSync } from 'node:fs'
import { InputError } from '@bayesblocks/core'
import type { Streams } from '../streams'
import type { Progress } from '../terminal/progress'
import { encodeName } from './names'

const LIMIT = 2 ** 31

/** The name of an input in messages and reports. */
export function labelOf(path: string): string {
  return path === '-' ? 'standard input' : path || '""'
}

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(
  path: string,
  streams: Streams,
  progress?: Progress,
): Promise<Uint8Array> {
  const held = streams.host?.held.get(path)
  if (held) return held
  const isStdin = path === '-' || isSocketOf(path, streams.stdin.fd)
  // Whoever feeds a pipe may be using the terminal, so progress waits for the last of its bytes.
  if (progress && !isStdin && statSync(encodeName(path)).isFile()) progress.stage('Reading')
  const bytes = checkNotEmpty(await (isStdin ? collect(streams.stdin) : readPath(path)))
  progress?.stage('Reading')
  return bytes
}

/** The pieces of standard input, a pipe or a device as they arrive; nothing for any other path. */
export function openLive(path: string, streams: Streams): AsyncIterable<Uint8Array> | undefined {
  if (streams.host?.held.has(path)) return undefined
  if (path === '-' || isSocketOf(path, streams.stdin.fd)) return streams.stdin
  const stats = statSync(encodeName(path))
  return stats.isFIFO() || stats.isCharacterDevice() ? readOnDemand(path) : undefined
}

/** A stream would read ahead, and a read that waits on a silent pipe keeps the process alive. */
async function* readOnDemand(path: string): AsyncIterable<Uint8Array> {
  const file = await promises.open(encodeName(path))
  const buffer = Buffer.alloc(1 << 16)
  try {
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null)
      if (bytesRead === 0) return
      yield Buffer.from(buffer.subarray(0, bytesRead))
    }
  } finally {
    await file.close()
  }
}

/** A socket cannot be opened by a name such as /dev/stdin. Node gives one to a child as its input. */
function isSocketOf(path: string, descriptor: number | undefined): boolean {
  const named = statSync(encodeName(path), { bigint: true })
  if (!named.isSocket() || descriptor === undefined) return false
  const held = fstatSync(descriptor, { bigint: true })
  return named.dev === held.dev && named.ino === held.ino
}

/** The bytes of a file that can be read again, unlike a pipe. */
export async function readPlainFile(path: string): Promise<Uint8Array> {
  const stats = statSync(encodeName(path))
  if (!stats.isFile() && !stats.isDirectory()) {
    throw new InputError('It is a pipe or a device; save its data to a file.')
  }
  return checkNotEmpty(await readPath(path))
}

function checkNotEmpty(bytes: Uint8Array): Uint8Array {
  if (bytes.length === 0) throw new InputError('It is empty; there is nothing to analyse.')
  return bytes
}

async function readPath(name: string): Promise<Uint8Array> {
  const path = encodeName(name)
  const stats = statSync(path)
  if (stats.isSocket()) {
    throw new InputError('It is a socket, which cannot be opened; send its data to standard input.')
  }
  // A pipe or a device does not tell its size, so it is counted as it comes.
  if (!stats.isFile()) return collect(createReadStream(path))
  checkLength(stats.size)
  return readFileSync(path)
}

export async function collect(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = []
  let length = 0
  for await (const chunk of stream) {
    length += chunk.length
    checkLength(length)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks, length)
}

export function checkLength(length: number): void {
  if (length >= LIMIT) throw new InputError('It reaches the limit of 2 GiB; split or bin the data.')
}
