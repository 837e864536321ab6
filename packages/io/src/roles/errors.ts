import { boundOf, errorOf } from '../names/errors'
import { isNamed } from '../names/vocabulary'
import type { Field } from '../sheet/field'
import { numbersIfAny } from '../sheet/sample'
import { probe } from './likeness'
import { type Casting, cast, freeNumbers } from './roles'

const squeeze = (stem: string): string => stem.replace(/ |s$/g, '')

/** The free columns whose names say that they are the errors of this one. */
export function ownErrors(casting: Casting, value: Field): Field[] {
  const stem = squeeze(value.stem)
  const spellings = [
    `d${stem}`,
    `e${stem}`,
    `${stem}e`,
    stem.replace(/v$/, 'e'),
    stem.replace(/^rate(?=\d)/, 'error'),
  ]
  return freeNumbers(casting).filter(
    (field) =>
      stem !== '' &&
      field.number !== value.number &&
      field.stem !== value.stem &&
      (squeeze(errorOf(field.name)?.of ?? '') === stem ||
        squeeze(field.stem.replace(/sig|err/, '')) === stem ||
        spellings.includes(squeeze(field.stem))),
  )
}

/** Finds the errors of the values: by their own name, by a part of it, by a bare name, or by place. */
export function castErrors(casting: Casting, value: Field): void {
  const { roles, sheet } = casting
  if (roles.error) return
  const free = freeNumbers(casting)
  const stems = new Set(sheet.columns.map(({ stem }) => squeeze(stem)))
  const stem = squeeze(value.stem)
  const after = (field: Field) => (field.number - value.number + 1e6) % 1e6
  const loose = free
    .map((field) => ({ field, of: errorOf(field.name)?.of }))
    .filter(({ of }) => of === '' || (of && !stems.has(squeeze(of)) && !/\bsys/.test(of)))
    .sort((a, b) => after(a.field) - after(b.field))
  const partly = loose.filter(
    ({ of = '' }) =>
      of.length > 2 &&
      (stem.includes(squeeze(of)) || (stem.length > 2 && squeeze(of).includes(stem))),
  )
  // A bare error that follows another brightness is that one's.
  const isTaken = ({ number }: Field) =>
    free.some(
      (other) => other.number === number - 1 && isNamed(other.stem, 'rate', 'flux', 'magnitude'),
    )
  const bare = loose.filter(({ of, field }) => of === '' && !isTaken(field))
  const ranks = [
    ownErrors(casting, value),
    ...[partly, bare].map((rank) => rank.map(({ field }) => field)),
  ]
  const found = ranks.find(({ length }) => length > 0) ?? []
  const [plain, below, above] = [undefined, 'below', 'above'].map((side) =>
    found.find(({ name }) => errorOf(name)?.side === side),
  )
  if (!plain && below && above) {
    cast(casting, 'error below', below)
    cast(casting, 'error above', above)
  } else if (found.length > 0) cast(casting, 'error', plain ?? found[0])
  else if (!castBounds(casting, value)) castOthers(casting, value)
}

/** `flux_lo` and `flux_hi` are an interval's ends if they bracket the value, or else its errors. */
function castBounds(casting: Casting, value: Field): boolean {
  const [low, high] = ['below', 'above'].map((side) =>
    freeNumbers(casting).find(({ stem }) => {
      const bound = boundOf(stem)
      return bound?.side === side && ['', squeeze(value.stem)].includes(squeeze(bound.of))
    }),
  )
  if (!low || !high) return false
  const [lows, values, highs] = [low, value, high].map((field) => probe(field, casting.sheet.rows))
  const outside = values.filter((one, i) => one < lows[i] || one > highs[i]).length
  const brackets = outside <= 0.1 * values.length
  const reason = brackets ? 'its name, and that it brackets the value' : undefined
  cast(casting, brackets ? 'lower end' : 'error below', low, reason)
  cast(casting, brackets ? 'upper end' : 'error above', high, reason)
  return true
}

function castOthers(casting: Casting, value: Field): void {
  const free = freeNumbers(casting)
  const suffixed = (ending: RegExp) =>
    free.find(
      ({ stem }) => ending.test(stem) && ['', value.stem].includes(stem.replace(ending, '')),
    )
  cast(casting, 'inverse variance', suffixed(/ ?(?:ivar|inv ?var)$/))
  cast(casting, 'variance', suffixed(/(?:^| )var(?:iance)?$/))
  const next = free.find(({ number, name }) => name === undefined && number === value.number + 1)
  if (!next || value.name !== undefined) return
  // Of three bare columns the last must be errors, so that a bad one is refused.
  if (casting.sheet.columns.length === 3 || numbersIfAny(next)?.every((one) => !(one < 0))) {
    cast(casting, 'error', next, 'its place after the values')
  }
}
