import { hasKnown, isKnown } from '../../names/vocabulary'
import { timeUnitOf } from '../../units'
import { SPACE } from './records'
import type { Line, Trial } from './trial'

/** A damaged first number must not pass for a name, or its row would be lost without a word. */
export const LIKE_A_VALUE = /^[+<>−-]?(?:#.|[.,]?\d|(?:nan?|inf|infinity|null)$)/i

const UNIT =
  /^[([].*[)\]]$|^(?:UTC|[kMGT]?eV|[mµun]?Jy|m?mag|m?Crab|deg|ct|adu|degrees?|rad|radians?|arc(?:min|sec)|[JB]\d{4}|[hd]:?m:?s)$|^[\w./ -]+(?:\/ ?s(?:ec)?|s\^?-1)$/i

const unbracketed = (unit: string): string => unit.replace(/^[([](.*)[)\]]$/, '$1')

/** The fields of a line as one name for each column, if they can be that. */
export function fitNames(
  line: Pick<Line, 'text' | 'fields'>,
  { separator, width, kinds }: Trial,
): string[] | undefined {
  const clock = kinds.indexOf('clock')
  const names = separator === SPACE ? joinWords(line, width) : [...line.fields]
  while (names.length > width && names.at(-1) === '') names.pop()
  while (names.length < width && kinds[names.length] === 'gap') names.push('')
  if (names.length === width - 1 && kinds[clock - 1] === 'date') names.splice(clock, 0, 'clock')
  // A spreadsheet pads a title to the table's width.
  const isTitle =
    width > 1 && names.slice(1).every((name) => name === '') && !isKnown(names[0] ?? '')
  return names.length === width && !isTitle ? names : undefined
}

/** Puts together the names that spaces part, such as `Time (s)` and `Count rate`. */
function joinWords({ text, fields }: Pick<Line, 'text' | 'fields'>, width: number): string[] {
  const listed = text.split(',').map((name) => name.trim())
  if (width > 1 && listed.length === width && listed.every((name) => /^[^\s\d]\S*$/.test(name)))
    return listed
  if (fields.length <= width) return [...fields]
  const apart = text.trim().split(/\s{2,}|\t/)
  if (width > 1 && apart.length === width) return apart
  const words: string[] = []
  let open = false
  for (const field of fields) {
    if (words.length > 0 && (open || /^[([]/.test(field))) words[words.length - 1] += ` ${field}`
    else words.push(field)
    open = /[([][^)\]]*$/.test(words[words.length - 1].slice(-100))
  }
  if (words.length <= width || words.length > 12) return words
  // `time flux error` over two columns lacks a column; it does not hold a `flux error`.
  const ways = groupings(words, width).filter(
    (names) =>
      !/ (?:err|sig|unc)/i.test(names.slice(0, 2).findLast((name) => name.includes(' ')) ?? ''),
  )
  return ways.length === 1 ? ways[0] : words
}

/** Every way to join words into this many names, all of them known. */
function groupings(words: string[], count: number): string[][] {
  if (count === 0) return words.length === 0 ? [[]] : []
  return [1, 2, 3, 4].flatMap((size) => {
    const name = words.slice(0, size).join(' ')
    if (size > words.length || !isKnown(name)) return []
    return groupings(words.slice(size), count - 1).map((rest) => [name, ...rest])
  })
}

/** The units in a line under the names, if it is one of units. */
export function fitUnits(
  line: Pick<Line, 'text' | 'fields'>,
  header: Pick<Line, 'text' | 'fields'>,
  trial: Trial,
): string[] | undefined {
  const names = fitNames(header, trial)
  const hasUnit = line.fields.some((field) => UNIT.test(field) || timeUnitOf(field) !== undefined)
  // MJD is a unit under `time`, but a name under a title.
  if (!names || !hasUnit || (!hasKnown(names) && hasKnown(line.fields))) return undefined
  if (line.fields.some((field) => /^[+-]?[\d.]+$/.test(field) && field !== '1')) return undefined
  if (trial.separator !== SPACE) {
    const units = [...line.fields]
    while (units.length > trial.width && units.at(-1) === '') units.pop()
    return units.length <= trial.width ? units.map(unbracketed).map(stated) : undefined
  }
  const words = joinWords(line, trial.width)
  const units = words.length === trial.width ? words : underNames(line.text, header.text, names)
  return units?.map(unbracketed).map(stated)
}

const stated = (unit: string): string => (/^-+$/.test(unit) ? '' : unit)

/** Each word put under the name that it is nearest to, for a line in which some units are blank. */
function underNames(text: string, header: string, names: string[]): string[] | undefined {
  let from = 0
  const spans = names.map((name) => {
    const start = header.indexOf(name, from)
    from = start + name.length
    return [start, from]
  })
  if (spans.some(([start]) => start < 0)) return undefined
  const units = names.map(() => '')
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    const gaps = spans.map(([start, end]) => Math.max(start - index - word.length, index - end))
    const nearest = gaps.indexOf(Math.min(...gaps))
    units[nearest] = `${units[nearest]} ${word}`.trim()
  }
  return units
}
