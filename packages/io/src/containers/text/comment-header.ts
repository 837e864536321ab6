import { pairAmong } from '../../names/axes'
import { isKnown, isRowNumber } from '../../names/vocabulary'
import { fitNames, fitUnits, LIKE_A_VALUE } from './names'
import { fieldTexts, isRule, newFields, SPACE, split } from './records'
import type { Trial } from './trial'

interface Names {
  names: string[]
  units?: string[]
}

const COLUMNS = /^(?:col(?:umn)?s?|fields|format)\s*[:=]\s*/i
const PROSE = /^(?:an|the|in|of|on|at|by|to|is|are|and|for|from|with|since|=)$|:$/
const NUMBERED =
  /^(?:col(?:umn)?\.? ?)?[([]?(\d{1,3})(?:[)\].:]\s*|\s+)(?:[-=:]\s+)?([^\d\s.+-].*)$/i

/** The names in a comment, if it is a header such as `# time counts`. */
export function commentHeader(comments: string[], trial: Trial): Names | undefined {
  const filled = comments.filter((comment) => comment !== '' && !isRule([comment]))
  const labelled = filled.filter((comment) => COLUMNS.test(comment)).slice(-3)
  for (const comment of [...filled.slice(-3).reverse(), ...labelled]) {
    for (const separator of new Set([44, 124, trial.separator, SPACE])) {
      const syntax = { ...trial, separator }
      const line = parted(comment.replace(COLUMNS, ''), separator)
      const names = fitNames(line, syntax)
      if (names?.length === 1 && separator !== trial.separator) continue
      if (!names || !areNames(names, COLUMNS.test(comment))) continue
      const next = filled[filled.lastIndexOf(comment) + 1]
      const before = filled[filled.lastIndexOf(comment) - 1]
      // `MJD` and `counts` are known names, but also units.
      const above = before === undefined ? undefined : parted(before, separator)
      const upper = above && fitNames(above, syntax)
      const own = above && upper && areNames(upper, false) && fitUnits(line, above, syntax)
      if (upper && own) return { names: upper, units: own }
      const under = next === undefined ? undefined : parted(next, separator)
      const isFull = under?.fields.length === names.length
      return { names, units: under && isFull ? fitUnits(under, line, syntax) : undefined }
    }
  }
  return undefined
}

function parted(comment: string, separator: number): { text: string; fields: string[] } {
  const text = comment.slice(0, 1e4)
  const bytes = new TextEncoder().encode(text)
  const record = newFields()
  split(bytes, 0, separator, record)
  return { text, fields: fieldTexts(bytes, record) }
}

function areNames(names: string[], isLabelled: boolean): boolean {
  const known = names.filter((name) => isKnown(name) || (name && isRowNumber(name))).length
  const isProse = names.some((name) => PROSE.test(name) || LIKE_A_VALUE.test(name))
  if (isProse) return 2 * known > names.length && known > 1
  if (pairAmong(names)) return true
  if (known === 0) return isLabelled && names.length > 1
  // A title seldom starts with a known name and has a word for each column too.
  return isLabelled || isKnown(names[0]) || 2 * known >= Math.min(names.length, 4)
}

/** The names in comments that number the columns, one to a line, as SExtractor's do. */
export function numberedHeader(comments: string[], width: number): Names | undefined {
  let entries: [number: number, text: string][] = []
  for (const comment of comments) {
    const [, digits, text] = NUMBERED.exec(comment.slice(0, 400)) ?? []
    const number = Number(digits)
    if (number === 1 && entries.length !== width) entries = []
    if (number <= width && number > (entries.at(-1)?.[0] ?? 0)) entries.push([number, text])
  }
  const described = entries.map(([, text]) => describe(text))
  // SExtractor skips the numbers of a vector's later elements; a list of remarks may stop anywhere.
  const isWhole =
    entries.length === width || described.every(({ name }) => /^[A-Z][A-Z\d_]+$/.test(name))
  if (entries[0]?.[0] !== 1 || !isWhole || !described.some(({ name }) => isKnown(name)))
    return undefined
  const columns = Array.from({ length: width }, (_, i) => {
    const k = entries.findLastIndex(([number]) => number <= i + 1)
    const element = i + 1 - entries[k][0]
    return { ...described[k], name: described[k].name + (element > 0 ? `_${element}` : '') }
  })
  return { names: columns.map(({ name }) => name), units: columns.map(({ unit }) => unit) }
}

/** The name and unit in `FLUX_ISO  Isophotal flux  [count]` or `count rate (ct/s)`. */
function describe(text: string): { name: string; unit: string } {
  const unit = /\[([^[\]]*)\]$|\(([^()]*)\)$/.exec(text)
  const phrase = text
    .slice(0, unit?.index)
    .split(/\s{2,}|\t|[,;:] | - /, 1)[0]
    .trim()
  const [word] = phrase.split(' ')
  const isWord = !isKnown(phrase) && /^[A-Z][A-Z\d]+$|_/.test(word)
  return { name: isWord ? word : phrase, unit: unit?.[1] ?? unit?.[2] ?? '' }
}
