/** The rows of a table, its head first. */
export type Table = (string | number)[][]

export const percent = (share: number, digits = 0) => `${(100 * share).toFixed(digits)}%`
export const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length

export function span(values: number[], show: (value: number) => string = percent): string {
  const [low, high] = [Math.min(...values), Math.max(...values)].map((value) => show(value))
  return low === high ? low : `${low.replace('%', '')}–${high}`
}

export function markdown([head, ...rows]: Table): string {
  const rule = head.map((_, k) => (k === 0 ? '---' : '--:'))
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}
