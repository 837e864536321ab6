import { InputError, type Interval, type Mode, type TimeFrame } from '@bayesblocks/core'
import { escapeCharacters, parseNumber, quote } from './fields'
import { MODES } from './read-options'

/** What a file of columns may state about itself, in `# key: value` lines above its rows. */
export interface Metadata extends TimeFrame {
  mode?: Mode
  valueUnit?: string
  net?: boolean
  magnitude?: boolean
  tick?: number
  spill?: number
  goodTimes?: Interval[]
}

const KEYS = [
  'mode',
  'timeUnit',
  'timeSystem',
  'mjdRef',
  'dates',
  'valueUnit',
  'net',
  'magnitude',
  'triggerTime',
  'tick',
  'spill',
  'goodTimes',
] as const
const ONLY_FOR = {
  tick: ['events'],
  goodTimes: ['events', 'spills'],
  spill: ['spills'],
  valueUnit: ['measures'],
  net: ['measures'],
  magnitude: ['measures'],
}

/** Text for a comment line, with nothing that could end the line or start a spreadsheet's cell. */
export function commentText(text: string): string {
  return escapeCharacters(text, /[\p{C}\p{Zl}\p{Zp}\\",;=]/gu)
}

export function formatMetadata(metadata: Metadata): string[] {
  return KEYS.flatMap((key) => {
    const value = metadata[key]
    if (value === undefined) return []
    const text = Array.isArray(value)
      ? value
          .map((part) => (typeof part === 'number' ? part : `${part.start} to ${part.stop}`))
          .join(' and ')
      : commentText(String(value))
    return [`# ${key}: ${text}`]
  })
}

export function parseMetadata(comments: string[], warnings: string[]): Metadata {
  const metadata: Metadata = {}
  for (const comment of comments) {
    const [, name, text] = /^(\w+):\s*(.*)$/.exec(unpadded(comment)) ?? []
    const key = KEYS.find((known) => known.toLowerCase() === name?.toLowerCase())
    if (key === undefined) continue
    const refuse = (wanted: string): InputError =>
      new InputError(`The comment ${quote(comment)} must give ${wanted}; mend or remove it.`)
    if (key in metadata) throw new InputError(`The comments state ${key} twice; remove one.`)

    if (key === 'mode') {
      // Other programs use this word too, for the mode of an instrument.
      const mode = MODES.find((known) => known === text.toLowerCase())
      if (mode) metadata.mode = mode
      else warnings.push(`Ignored the comment ${quote(comment)}, which names no kind of data.`)
    } else if (key === 'dates' || key === 'net' || key === 'magnitude') {
      if (/^true$/i.test(text)) metadata[key] = true
    } else if (key === 'mjdRef') {
      const [day, fraction = 0] = text.split(' and ').map(parseNumber)
      if (Number.isNaN(day + fraction))
        throw refuse('a day and a fraction, such as 51910 and 0.0007')
      metadata.mjdRef = [Math.floor(day), day - Math.floor(day) + fraction]
    } else if (key === 'timeUnit' || key === 'timeSystem' || key === 'valueUnit') {
      metadata[key] = text.replace(/\\u([\da-f]{4})/g, (_, code: string) =>
        String.fromCharCode(Number.parseInt(code, 16)),
      )
    } else if (key === 'goodTimes') {
      metadata.goodTimes = (text === '' ? [] : text.split(' and ')).map((interval) => {
        const ends = interval.split(' to ').map((end) => parseNumber(end.trim()))
        if (ends.length === 2 && ends[0] <= ends[1]) return { start: ends[0], stop: ends[1] }
        throw refuse('intervals such as 0 to 10 and 20 to 30')
      })
    } else {
      const value = parseNumber(text)
      if (Number.isNaN(value)) throw refuse('a number')
      if (key === 'tick' && value <= 0) throw refuse('a number above 0')
      if (key === 'spill' && !(Number.isInteger(value) && value > 0)) {
        throw refuse('a whole number above 0')
      }
      metadata[key] = value
    }
  }
  return metadata
}

/** A comment without the separators that a spreadsheet adds to fill its row. */
function unpadded(comment: string): string {
  let end = comment.length
  while (end > 0 && ',;\t '.includes(comment[end - 1])) end--
  return comment.slice(0, end)
}

/** What the comments state that holds for this mode. */
export function metadataFor(
  mode: Mode,
  stated: Omit<Metadata, 'mode'>,
  warnings: string[],
): Omit<Metadata, 'mode'> {
  const kept = { ...stated }
  for (const key of Object.keys(ONLY_FOR) as (keyof typeof ONLY_FOR)[]) {
    if (kept[key] === undefined || ONLY_FOR[key].includes(mode)) continue
    delete kept[key]
    warnings.push(`Ignored the file's ${key}, which does not apply to ${mode}.`)
  }
  return kept
}
