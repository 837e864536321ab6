// A file's name is bytes, which need not be UTF-8. In a string, each byte that is not stands as the
// lone surrogate U+DC00 + byte, as in Python (PEP 383), so that the name leads back to its file.
import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'

const STRAY = /([\udc80-\udcff])/gu

export function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString()
  let name = ''
  for (let at = 0; at < bytes.length; ) {
    const length = [1, 2, 3, 4].find((length) => isUtf8(bytes.subarray(at, at + length)))
    name += length
      ? bytes.toString('utf8', at, at + length)
      : String.fromCharCode(0xdc00 + bytes[at])
    at += length ?? 1
  }
  return name
}

/** The name to give to the file system. */
export function encodeName(name: string): Buffer {
  const parts = name.split(STRAY)
  return Buffer.concat(
    parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - 0xdc00) : Buffer.from(part))),
  )
}

/** Text with each stray byte as JSON writes it, such as `\udce9`. */
export function showNames(text: string): string {
  return text.replace(STRAY, (stray) => `\\u${stray.charCodeAt(0).toString(16)}`)
}

/** The program's arguments. Node turns their stray bytes into U+FFFD, but Linux still has them. */
export function exactArguments(argv: string[]): string[] {
  if (!argv.some((argument) => argument.includes('\ufffd'))) return argv
  try {
    const raw = readFileSync('/proc/self/cmdline', 'latin1').split('\0')
    const own = raw.slice(-1 - argv.length, -1).map((text) => Buffer.from(text, 'latin1'))
    return argv.map((argument, i) => (String(own[i]) === argument ? decodeName(own[i]) : argument))
  } catch {
    return argv
  }
}
