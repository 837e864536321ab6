/** However narrow the terminal, this many columns are left for the text. */
const LEAST_ROOM = 20

/** Breaks a text at spaces into lines of at most `room` columns. A longer word stays whole. */
export function wrap(text: string, room: number): string[] {
  const lines: string[] = []
  for (const word of text.split(' ')) {
    const last = lines.length - 1
    const fits = last >= 0 && lines[last].length + 1 + word.length <= Math.max(room, LEAST_ROOM)
    if (fits) lines[last] += ` ${word}`
    else lines.push(word)
  }
  return lines
}
