import { append } from './svg'
import { wrap } from './text'

const ROW = 16
const INDENT = 12
const BETWEEN = 5

/** Paragraphs in rows from `left` to `right`: their height, and what writes them below `top`. */
export function captionOf(texts: string[], left: number, right: number) {
  const paragraphs = texts.map((text) => wrap(text, right - left - INDENT))
  const draw = (svg: Element, top: number) => {
    let y = top
    for (const rows of paragraphs) {
      y += BETWEEN
      for (const [k, row] of rows.entries()) {
        y += ROW
        append(svg, 'text', { x: left + (k > 0 ? INDENT : 0), y: y - 4 }, row)
      }
    }
  }
  return { height: BETWEEN * paragraphs.length + ROW * paragraphs.flat().length, draw }
}
