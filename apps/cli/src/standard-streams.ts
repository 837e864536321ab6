// Node takes a third of its own start-up time again to set up a standard stream, so results are
// written straight to a file or a pipe.
import { fstatSync, statSync, writeSync } from 'node:fs'
import type { Sink, Streams } from './streams'

/** The streams of this process, each of which is set up only if it is needed. */
export function standardStreams(): Streams {
  return {
    stdin: { fd: 0, [Symbol.asyncIterator]: () => process.stdin[Symbol.asyncIterator]() },
    stdout: sinkOf(1, () => process.stdout),
    stderr: sinkOf(2, () => process.stderr),
  }
}

function sinkOf(descriptor: number, open: () => NodeJS.WriteStream): Sink {
  if (mayBeTerminal(descriptor)) return open()
  let stream: NodeJS.WriteStream | undefined
  return {
    write(content: string | Uint8Array, done: (error?: Error | null) => void) {
      let rest = typeof content === 'string' ? Buffer.from(content) : content
      try {
        while (!stream && rest.length > 0) rest = rest.subarray(writeSync(descriptor, rest))
      } catch (caught) {
        const error = caught as NodeJS.ErrnoException
        if (error.code !== 'EAGAIN') return done(error)
        // A full pipe that does not block: only a stream can wait for it.
        stream = open().on('error', () => {})
      }
      if (stream) stream.write(rest, done)
      else done()
    },
  }
}

/** Asking node:tty would load the streams. On Windows a descriptor's kind tells too little. */
function mayBeTerminal(descriptor: number): boolean {
  if (process.platform === 'win32') return true
  try {
    const stats = fstatSync(descriptor)
    return stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null').rdev
  } catch {
    return true
  }
}
