import { InputError } from '@bayesblocks/core'

const GIB = 2 ** 30

/** Whether the bytes at `at` spell `magic`, one byte to a character. */
export function hasMagic(bytes: Uint8Array, magic: string, at = 0): boolean {
  for (let i = 0; i < magic.length; i++) if (bytes[at + i] !== magic.charCodeAt(i)) return false
  return true
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

export function damaged(format: string, cause?: unknown): InputError {
  const message = `The ${format} file is damaged or cut short; fetch or save it again.`
  return new InputError(message, { cause })
}

/** Refuses a file that says it expands to more bytes than the limit. */
export function checkExpansion(size: number, format: string): void {
  if (size > 2 * GIB) {
    throw new InputError(
      `The ${format} file expands past the limit of 2 GiB; split it, or select from it first.`,
    )
  }
}
