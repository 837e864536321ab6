const CHUNK = 1 << 24

/** The encoding of text in units wider than a byte, from its mark or the places of its zeros. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le'
  if (a === 0xfe && b === 0xff) return 'utf-16be'
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be'
  const head = bytes.subarray(0, 1024)
  const zeros = [0, 0]
  for (let i = head.indexOf(0); i >= 0; i = head.indexOf(0, i + 1)) zeros[i % 2]++
  if (head.length < 4 || Math.max(...zeros) < head.length / 4) return undefined
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'
}

function* widePieces(bytes: Uint8Array, encoding: string): Iterable<string> {
  if (encoding.startsWith('utf-16')) {
    const decoder = new TextDecoder(encoding)
    for (let at = 0; at < bytes.length; at += CHUNK) {
      yield decoder.decode(bytes.subarray(at, at + CHUNK), { stream: at + CHUNK < bytes.length })
    }
    return
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let piece = ''
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, encoding === 'utf-32le')
    piece += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)
    if (piece.length < 4096) continue
    yield piece
    piece = ''
  }
  yield piece
}

/** Text as bytes in which ASCII is itself, without a byte order mark or a closing Ctrl-Z. */
export function narrow(bytes: Uint8Array): Uint8Array {
  const encoding = wideEncoding(bytes)
  let text = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
  if (encoding) {
    const encoder = new TextEncoder()
    const pieces = Array.from(widePieces(bytes, encoding), (piece) => encoder.encode(piece))
    text = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0))
    let at = 0
    for (const piece of pieces) {
      text.set(piece, at)
      at += piece.length
    }
  }
  while (text[0] === 0xef && text[1] === 0xbb && text[2] === 0xbf) text = text.subarray(3)
  return unfenced(text.at(-1) === 0x1a ? text.subarray(0, -1) : text)
}

/** Text without the Markdown code fence that it was pasted with. */
function unfenced(text: Uint8Array): Uint8Array {
  if (textOf(text, 0, 3) !== '```') return text
  const body = text.subarray(lineEnd(text, 0))
  const close = body.lastIndexOf(96) - 2
  return close > 0 && /^```\s*$/.test(textOf(body, close)) ? body.subarray(0, close) : body
}

let utf8: InstanceType<typeof TextDecoder> | undefined

/** A stretch of narrowed bytes as a string: UTF-8 where it is valid, else Windows-1252. */
export function textOf(bytes: Uint8Array, from = 0, to = bytes.length): string {
  utf8 ??= new TextDecoder()
  // No line or field that means anything is so long, and a string has a limit.
  const piece = bytes.subarray(from, Math.min(to, from + 5e8))
  const text = utf8.decode(piece)
  return text.includes('\ufffd') ? new TextDecoder('windows-1252').decode(piece) : text
}

/** The start of a file as a string, to tell its format by. */
export function headOf(bytes: Uint8Array, size = 4096): string {
  return textOf(narrow(bytes.subarray(0, size)))
}

/** Where the line that holds `at` ends, before its CR or LF. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  let end = at
  while (end < bytes.length && bytes[end] !== 10 && bytes[end] !== 13) end++
  return end
}

/** Where the next line starts. CR CR LF is one end: Python's csv module writes it on Windows. */
export function nextLine(bytes: Uint8Array, end: number): number {
  if (bytes[end] !== 13) return end + 1
  if (bytes[end + 1] === 10) return end + 2
  return bytes[end + 1] === 13 && bytes[end + 2] === 10 ? end + 3 : end + 1
}

/** The line that a byte is on, from 1. Linear, so it is for messages. */
export function lineOf(bytes: Uint8Array, offset: number): number {
  let line = 1
  for (let at = lineEnd(bytes, 0); at < offset; at = lineEnd(bytes, nextLine(bytes, at))) line++
  return line
}

/** Each line of narrowed bytes, with the offset at which it starts. */
export function* linesOf(bytes: Uint8Array): Iterable<[text: string, at: number]> {
  for (let at = 0; at < bytes.length; ) {
    const end = lineEnd(bytes, at)
    yield [textOf(bytes, at, end), at]
    at = nextLine(bytes, end)
  }
}
