import { checkSize, InputError } from '@bayesblocks/core'
import { narrow, textOf } from '../text/encoding'

const STRING_OR_WORD = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|Infinity/g

/** `JSON.parse`, with the NaN and Infinity that Python writes. */
export function parseJson(text: string): unknown {
  if (!text.includes('NaN') && !text.includes('Infinity')) return JSON.parse(text)
  return JSON.parse(
    text.replace(STRING_OR_WORD, (found) =>
      found === 'NaN' ? 'null' : found === 'Infinity' ? '1e999999' : found,
    ),
  )
}

/** The value in a file of JSON, or the list of those on its lines. */
export function readJson(file: Uint8Array): unknown {
  const bytes = narrow(file)
  if (bytes.length > 5e8) {
    throw new InputError('The file is over the limit of 500 MB for JSON; save it as CSV.')
  }
  if (bytes.length > 2e8) {
    let commas = 0
    for (let at = 0; at < bytes.length; at++) if (bytes[at] === 44) commas++
    checkSize(commas + 1, 'values')
  }
  const text = textOf(bytes).trim()
  const readings = [() => text]
  if (/[\]}][ \t]*[\r\n]+[ \t]*[[{]/.test(text)) {
    readings.push(() => `[${text.replace(/[\r\n]\s*/g, ',')}]`)
  }
  let cause = ''
  for (const reading of /[\]}]/.test(text.slice(-1)) ? readings : []) {
    try {
      return parseJson(reading())
    } catch (error) {
      cause ||= /position \d+/.exec(String(error))?.[0] ?? ''
    }
  }
  throw new InputError(
    `The JSON is damaged or cut short${cause && ` at ${cause}`}; check for a missing bracket, a trailing comma or a comment.`,
  )
}
