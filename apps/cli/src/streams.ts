import type { inspect } from '@bayesblocks/analysis'
import type { MapReport, Report } from '@bayesblocks/core'

/** The standard streams of one run. `process` is one such set. */
export interface Streams {
  stdin: AsyncIterable<Uint8Array> & { fd?: number }
  stdout: Sink
  stderr: Sink
  host?: Host
}

/** A program that runs the command in place of a person, and wants values rather than text. */
export interface Host {
  /** Data that it has in memory, by the names that stand for them as files. */
  held: ReadonlyMap<string, Uint8Array>
  warn(warning: string): Promise<void>
  take(outcome: Outcome): Promise<void>
}

/** What a command found. A batch gives the path of its summary, which a shard does not write. */
export type Outcome =
  Report | MapReport | ReturnType<typeof inspect> | { command: 'batch'; summary?: string }

export type Sink = (NodeJS.WritableStream & { isTTY?: boolean; columns?: number }) | PlainSink

/** A file or a pipe, with none of a stream's events. */
interface PlainSink {
  write(content: string | Uint8Array, done: (error?: Error | null) => void): void
  isTTY?: undefined
  columns?: undefined
}

/** Writes all of `text`. A reader that has gone away, as `head` does, is no error. */
export async function send(sink: Sink, text: string | Uint8Array): Promise<void> {
  await offer(sink, text)
}

/** As `send`, but says whether the reader is still there. */
export function offer(sink: Sink, text: string | Uint8Array): Promise<boolean> {
  // A stream reports a failure twice; the callback's report is the one that is acted on.
  if ('on' in sink && !sink.listeners('error').includes(ignore)) sink.on('error', ignore)
  return new Promise((resolve, reject) => {
    sink.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (error && !READER_GONE.includes(error.code ?? '')) reject(error)
      else resolve(!error)
    })
  })
}

const READER_GONE = ['EPIPE', 'ECONNRESET', 'ERR_STREAM_DESTROYED']

function ignore(): void {}
