import { finite } from './finite'

const CARD = 80
/** The characters that fit between the quotes of one card. */
const ROOM = 68

/** A card of a logical or a whole number, in the fixed format that required keywords need. */
export function fixedCard(keyword: string, value: boolean | number, comment?: string): string {
  const text = typeof value === 'number' ? String(value) : value ? 'T' : 'F'
  return card(keyword, text.padStart(20), comment)
}

/** A card of a real number with every digit, or nothing if it is not known. */
export function realCard(keyword: string, value: number | undefined, comment: string): string {
  if (value === undefined) return ''
  const digits = String(finite(value, keyword)).toUpperCase()
  return card(keyword, digits.replace(/^(-?\d+)(E|$)/, '$1.0$2').padStart(20), comment)
}

/** A card of text, or nothing if it is too long: the standard lets no reserved keyword continue. */
export function textCard(keyword: string, value: string | undefined, comment?: string): string {
  // astropy ends the text at a quote that a slash follows, doubled or not.
  const text = toAscii(value ?? '', /[^ -~]|'(?= *\/)|&(?= *$)/g).replaceAll("'", "''")
  return text && text.length <= ROOM ? card(keyword, `'${text.padEnd(8)}'`, comment) : ''
}

/** Plain data as JSON, over as many CONTINUE cards as it takes (FITS 4.0, 4.2.1.2). */
export function jsonCards(keyword: string, value: unknown): string {
  const text = toAscii(JSON.stringify(value), /[^ -~]|['&]/g)
  let cards = ''
  for (let at = 0; at < text.length; at += ROOM - 1) {
    const end = at + ROOM - 1
    const part = `'${text.slice(at, end)}${end < text.length ? '&' : ''}'`
    cards += at === 0 ? card(keyword, part) : `CONTINUE  ${part}`.padEnd(CARD)
  }
  return cards
}

export function commentCard(text: string): string {
  return `COMMENT ${text}`.padEnd(CARD)
}

function card(keyword: string, value: string, comment?: string): string {
  const text = `${keyword.padEnd(8)}= ${comment ? `${value.padEnd(20)} / ${comment}` : value}`
  return text.slice(0, CARD).padEnd(CARD)
}

/** The escapes are JSON's. Readers disagree on quotes in continued text, and on a final `&`. */
function toAscii(text: string, unsafe: RegExp): string {
  return text.replace(
    unsafe,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
