/*
 * A page pays for the tables in its download, so each grid is one string. A character is the step,
 * in hundredths, from the value at the size before; a step too large for one takes several.
 */

const ZERO = 79
const WIDEST = 44

/** The rows, each of `width` values, that a string holds. */
export function unpack(text: string, width: number): number[][] {
  const rows: number[][] = []
  const running = new Array<number>(width).fill(0)
  for (let at = 0, column = 0; at < text.length; at++) {
    const step = text.charCodeAt(at) - ZERO
    running[column] += step
    if (Math.abs(step) === WIDEST) continue
    column = (column + 1) % width
    if (column === 0) rows.push(running.map((hundredths) => hundredths / 100))
  }
  return rows
}

/**
 * Rows of values as a string, to two decimals.
 *
 * @internal
 */
export function packRows(rows: number[][]): string {
  const codes = rows.flatMap((row, r) =>
    row.flatMap((value, column) => {
      const step = Math.round(100 * value) - Math.round(100 * (rows[r - 1]?.[column] ?? 0))
      const whole = new Array<number>(Math.floor(Math.abs(step) / WIDEST))
      return [...whole.fill(Math.sign(step) * WIDEST), step % WIDEST]
    }),
  )
  return String.fromCharCode(...codes.map((step) => ZERO + step))
}
