import { showFlags } from '@bayesblocks/common/flags/names'
import { printable } from '@bayesblocks/common/text/printable'
import { InputError, OptionError } from '@bayesblocks/core'

/** A failure, as its `cause`, with the file that it is about. */
export class FileError extends Error {
  constructor(file: string, cause: unknown) {
    super(file, { cause })
  }
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'No such file or folder; check the path.',
  ENOTDIR: 'Part of the path is not a folder; check the path.',
  EISDIR: 'This is a folder; name a file.',
  EACCES: 'Permission denied.',
  EPERM: 'Permission denied.',
  EROFS: 'The file system is read-only; write somewhere else.',
  ENOSPC: 'No space is left on the device.',
  ELOOP: 'The links in the path form a loop.',
  ENAMETOOLONG: 'The name is too long.',
  ERR_STRING_TOO_LONG: 'That is more text than Node can hold; select or bin the data.',
}

/** The one line to show for anything thrown, and the exit code: 2 for bad usage, else 1. */
export function describeFailure(error: unknown): { line: string; code: number } {
  if (error instanceof FileError) {
    const { line, code } = describeFailure(error.cause)
    return { line: `${printable(error.message)}: ${line}`, code }
  }
  return { line: printable(describeCause(error)), code: error instanceof OptionError ? 2 : 1 }
}

function describeCause(error: unknown): string {
  if (error instanceof InputError) return showFlags(error.message)
  if (!(error instanceof Error)) return `Unexpected failure: ${String(error)}`
  const { code = '' }: NodeJS.ErrnoException = error
  return SYSTEM_CAUSES[code] ?? `Unexpected failure: ${error.message}`
}
