/** The most bytes in a line. No more than this is kept while a line's end is awaited. */
export const LONGEST = 1 << 16

/**
 * Cuts pieces of text into lines, however they arrive. `onLine` gets the bytes in which a line lies
 * with its line end after it, and `onLong` is told once of a line that is too long to keep.
 */
export function createLineCutter(
  onLine: (bytes: Uint8Array, from: number, to: number, line: number) => void,
  onLong: (line: number) => void,
) {
  const begun = new Uint8Array(LONGEST + 1)
  let size = 0
  let line = 1
  let afterReturn = false

  function keep(bytes: Uint8Array, from: number, to: number): void {
    if (size > LONGEST) return
    if (size + to - from > LONGEST) onLong(line)
    else begun.set(bytes.subarray(from, to), size)
    size += to - from
  }

  function push(bytes: Uint8Array): void {
    let from = 0
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at]
      if (byte !== 10 && byte !== 13) continue
      const isEmpty = size === 0 && at === from
      // CR LF is one end, and so is CR CR LF; a lone CR ends its line without waiting to see.
      const continuesEnd = isEmpty && afterReturn
      afterReturn = byte === 13
      if (size > 0 || at - from > LONGEST) {
        keep(bytes, from, at)
        if (size <= LONGEST) {
          begun[size] = 10
          onLine(begun, 0, size, line)
        }
        size = 0
      } else if (!isEmpty) onLine(bytes, from, at, line)
      if (!continuesEnd) line++
      from = at + 1
    }
    keep(bytes, from, bytes.length)
  }

  return { push, end: () => push(Uint8Array.of(10)) }
}
