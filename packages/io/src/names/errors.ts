import { stemOf } from './words'

const ERROR = '(?:errors?|errs?|sigma|sig|unc|uncert|uncertainty|stddev|stdev|std|stderr|sd|rms)'
const ABOVE = 'p|pos|plus|hi|high|up|upper|max|u'
const BELOW = 'n|m|neg|minus|lo|low|down|dn|lower|min|l'
const SIDE = `(?:${ABOVE}|${BELOW})`

export type Side = 'above' | 'below'

/** What the name of a column of errors says. */
export interface ErrorName {
  /** The stem of what it is the error of, or '' if it does not say. */
  of: string
  side?: Side
}

let patterns: RegExp[] | undefined

export function errorOf(name?: string): ErrorName | undefined {
  patterns ??= [
    `^(?=\\S\\S)(?<side>${SIDE}) (?:(?<of>.*?) ?)?${ERROR}$`,
    `^(?<of>.*?) (?<side>${SIDE}) ${ERROR}$`,
    `^(?<of>.*?) ?(?:stat )?${ERROR}(?: ?(?<side>${SIDE})| ?(?<number>\\d)| stat)?$`,
    `^(?:${ERROR} |(?:err|sigma|e|d)(?=flux|rate|mag|psf|[mun]?jy|y$)|e (?!${SIDE}$|ref$))(?<of>.+?)(?: (?<side>${SIDE}))?$`,
    `^(?:(?<side>pos|neg|upper|lower) )?(?<of>.+?) ${ERROR} (?<band>.+)$`,
    '^(?<of>flux|rate|value|mag|time|t) ?(?:(?<side>pos|neg|plus|minus)|e|ve)$',
  ].map((source) => new RegExp(source))
  const stem = stemOf(name)
  const found = patterns.map((pattern) => pattern.exec(stem)?.groups).find(Boolean)
  if (!found) return undefined
  const sign = /([+-])(?:ve)?$/.exec(name ?? '')?.[1]
  const side = sign ? (sign === '+' ? 'above' : 'below') : sideOf(found.side)
  const of = [found.of, found.band ?? found.number].filter(Boolean).join(' ')
  return { of, ...(side && { side }) }
}

/** What the name of an end of an interval says: `flux_lo`, `upper`, `ci95_low`. */
export function boundOf(stem: string): (ErrorName & { side: Side; percent?: number }) | undefined {
  const percent = /(?:^|\D)(68|90|95|99)(?:\D|$)/.exec(stem)?.[1]
  const bare = stem.replace(/\b(?:ci|bound)(?![a-z])|68|90|95|99/g, '').trim()
  const words = bare.split(/ +/)
  const at = [words.length - 1, 0].find((k) => words[k].length > 1 && sideOf(words[k]))
  const side = at === undefined ? undefined : sideOf(words[at])
  if (!side) return undefined
  const of = words.filter((_, k) => k !== at).join(' ')
  return { of, side, ...(percent && { percent: Number(percent) }) }
}

function sideOf(word = ''): Side | undefined {
  if (ABOVE.split('|').includes(word)) return 'above'
  return BELOW.split('|').includes(word) ? 'below' : undefined
}
