import { truthOf, wordOf } from '../keywords'
import { boundOf, errorOf } from '../names/errors'
import { isKnown, isNamed, type Term } from '../names/vocabulary'
import type { Field } from '../sheet/field'
import type { Sheet } from '../sheet/sheet'
import { ownErrors } from './errors'
import { isSum, probe } from './likeness'
import { BY_NAME, type Casting, freeNumbers } from './roles'

/** The name of a column that holds one channel's counts in each bin. */
export const BAND = /^counts_(-?\d+)$/i

const VALUES: Term[] = ['rate', 'flux', 'net', 'value', 'magnitude']

/** A field, and why it was preferred. */
export interface Choice {
  field: Field
  reason: string
}

/** Whether the background has been subtracted. */
export function isNet({ keywords }: Sheet): boolean {
  return wordOf({ keywords }, 'HDUCLAS2') === 'NET' || truthOf({ keywords }, 'BACKAPP') === true
}

/** Whether a name is that of counts or a brightness, and not of its error, limit or background. */
export function isQuantity({ name, stem }: Field): boolean {
  if (
    errorOf(name) ||
    isNamed(stem, 'background', 'limit', 'calibration', 'weight', 'flag') ||
    /sigmpro|maglim/.test(stem)
  )
    return false
  return (
    isNamed(stem, 'counts', ...VALUES) ||
    (stem !== 'n' && /counts?|cts/.test(stem) && isNamed(stem, 'vagueCounts'))
  )
}

/** The free columns that could be counts or values: not the ends of another's interval. */
export function quantities(casting: Casting): Field[] {
  const stems = new Set(casting.sheet.columns.map(({ stem }) => stem))
  return freeNumbers(casting).filter((field) => {
    const bound = boundOf(field.stem)
    return isQuantity(field) && !(bound?.of && stems.has(bound.of))
  })
}

export function bestCounts(casting: Casting, term: 'counts' | 'vagueCounts'): Choice | undefined {
  const pool = term === 'counts' ? quantities(casting) : freeNumbers(casting)
  const fields = pool.filter(
    (field) =>
      isNamed(field.stem, term) &&
      !BAND.test(field.name ?? '') &&
      (isQuantity(field)
        ? !isNamed(field.stem, 'rate', 'net', 'value')
        : !/counts?|cts/.test(field.stem)),
  )
  const plain = fields.find(({ stem }) => /^(?:counts?|cts|cnts?)$/.test(stem))
  return plain ? { field: plain, reason: BY_NAME } : totalOf(fields, casting.sheet.rows)
}

/** The column of values: one with errors before one without, then by the kind of its name. */
export function bestValue(casting: Casting): Choice | undefined {
  const order: Term[] = isNet(casting.sheet) ? ['net', ...VALUES] : VALUES
  const hasErrors = (field: Field) => ownErrors(casting, field).length > 0
  const named = quantities(casting).filter(({ stem }) => isNamed(stem, ...VALUES))
  const ranks = [named.filter(hasErrors), named].flatMap((fields) =>
    order.map((term) => fields.filter(({ stem }) => isNamed(stem, term))),
  )
  const best = ranks.find(({ length }) => length > 0)
  if (best) return totalOf(best, casting.sheet.rows)
  const free = freeNumbers(casting)
  // `height` is a value if there is a `height_err`.
  const field = free.find(
    (one) =>
      one.name &&
      !isKnown(one.name) &&
      !isNamed(one.stem, 'background') &&
      (one.name === 'B' || !isNamed(one.stem, 'ofEvents')) &&
      hasErrors(one),
  )
  if (field) return { field, reason: 'its column of errors' }
  const isBareError = (one?: Field) => errorOf(one?.name)?.of === '' && !errorOf(one?.name)?.side
  const unknown = free.filter(
    (one) => one.name && !isKnown(one.name) && !isNamed(one.stem, 'ofEvents', 'background'),
  )
  const paired = totalOf(
    unknown.filter((one) => isBareError(free[free.indexOf(one) + 1])),
    casting.sheet.rows,
  )
  if (paired) return { ...paired, reason: 'the errors that follow it' }
  const y = free.find(({ stem }) => stem === 'y')
  return y && !free.some(({ stem }) => stem === 'x') ? { field: y, reason: BY_NAME } : undefined
}

/** Of several like columns, the one that is the total of the others, or else the first. */
function totalOf(fields: Field[], rows: number): Choice | undefined {
  if (fields.length < 2) return fields[0] && { field: fields[0], reason: BY_NAME }
  const series = fields.map((field) => probe(field, rows))
  const bands = fields.map(({ stem }) => /(\d+) (\d+)(?: kev)?$/.exec(stem)?.slice(1).map(Number))
  const covers = (k: number) =>
    bands.every(
      (band) => band && band[0] >= Number(bands[k]?.[0]) && band[1] <= Number(bands[k]?.[1]),
    )
  const total =
    fields.find((_, k) => isSum(series[k], series.toSpliced(k, 1))) ??
    fields.find(({ stem }, k) => covers(k) || isNamed(stem, 'total'))
  return total
    ? { field: total, reason: 'being the total of the bands' }
    : { field: fields[0], reason: 'being the first with such a name' }
}
