import { append } from './svg'
import { plain } from './text'
import { LETTER } from './theme'

const ROW = 16
const INDENT = 12

/** Writes paragraphs in rows from `left` to `right` below `top`. Gives where the rows end. */
export function drawCaption(
  svg: Element,
  texts: string[],
  left: number,
  right: number,
  top: number,
) {
  const room = Math.floor((right - left - INDENT) / LETTER)
  const rows = new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S{${room}}`, 'gu')
  let y = top
  for (const text of texts) {
    y += 5
    for (const [k, row] of (plain(text, 600).match(rows) ?? []).entries()) {
      y += ROW
      append(svg, 'text', { x: left + (k > 0 ? INDENT : 0), y: y - 4 }, row)
    }
  }
  return y
}
