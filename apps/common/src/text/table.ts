/** Columns of numbers, aligned at their decimal points, under their titles. */
export function renderTable(titles: string[], numbers: string[][]): string {
  const rows = alignPoints(numbers, titles.length)
  const widths = titles.map((title, i) =>
    rows.reduce((most, row) => Math.max(most, row[i].length), widthOf(title)),
  )
  const pad = (text: string, i: number) => ' '.repeat(2 + widths[i] - widthOf(text)) + text
  return [titles, widths.map((width) => '─'.repeat(width)), ...rows]
    .map((row) => row.map(pad).join('').trimEnd())
    .join('\n')
}

/** A unit in an East Asian script takes two columns for each character. */
function widthOf(text: string): number {
  return text.replace(/[\u2e80-\uffef]/g, '..').length
}

function alignPoints(rows: string[][], columns: number): string[][] {
  const tail = (text: string) => text.replace(/^[^.a-z]*/, '').length
  const longest = Array.from({ length: columns }, (_, i) =>
    rows.reduce((most, row) => Math.max(most, tail(row[i])), 0),
  )
  return rows.map((row) => row.map((text, i) => text + ' '.repeat(longest[i] - tail(text))))
}
