import { type BigIntStats, fstatSync, statSync } from 'node:fs'
import { printableLines } from '@bayesblocks/common/text/printable'
import { OptionError } from '@bayesblocks/core'
import { FileError } from '../failure'
import { encodeName } from '../files/names'
import { checkWritable, writeWhole } from '../files/write'
import { type Streams, send } from '../streams'
import type { Progress } from '../terminal/progress'

/** Progress goes on while a plain file is written. Anything else may lead to the terminal. */
export type Deliver = (content: string | Uint8Array, progress?: Progress) => Promise<void>

const WIDTH = 80

/** The columns that a table or chart may fill. */
export function widthOf(path: string | undefined, { stdout }: Streams): number {
  return path ? WIDTH : Math.min(stdout.columns || WIDTH, 120)
}

/**
 * Checks that `path` can be written and is none of `inputs`, and gives the function that writes it.
 * With no path, results go to standard output, which must be no terminal if they are `binary`.
 */
export function openDestination(
  path: string | undefined,
  inputs: string[],
  streams: Streams,
  binary = false,
): Deliver {
  if (path === undefined || path === '-' || path === '/dev/stdout') {
    const { stdout } = streams
    if (binary && stdout.isTTY) {
      throw new OptionError(
        'This format is binary, and would garble the terminal; name a file with `output`, or pipe it.',
      )
    }
    return (content, progress) => {
      progress?.stop()
      return send(
        stdout,
        stdout.isTTY && typeof content === 'string' ? printableLines(content) : content,
      )
    }
  }

  try {
    const target = identify(path)
    const sources = inputs.map((input) => identify(input === '-' ? streams.stdin.fd : input))
    if (target?.isFile() && sources.some((s) => s?.dev === target.dev && s.ino === target.ino)) {
      throw new OptionError('This is the input, which is never written over; name another file.')
    }
    checkWritable(path)
  } catch (error) {
    throw new FileError(path, error)
  }

  return async (content, progress) => {
    if (progress && identify(path)?.isFile() === false) progress.stop()
    progress?.stage('Writing')
    try {
      writeWhole(path, content)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw new FileError(path, error)
    }
  }
}

/** A file that cannot be examined has no identity here; reading or writing it will say why. */
function identify(file: string | number | undefined): BigIntStats | undefined {
  if (file === undefined) return undefined
  try {
    const options = { bigint: true } as const
    return typeof file === 'number' ? fstatSync(file, options) : statSync(encodeName(file), options)
  } catch {
    return undefined
  }
}
