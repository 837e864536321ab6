import { isNamed, type Term } from '../names/vocabulary'
import { elementOf } from '../sheet/find'
import { sampleOf } from '../sheet/sample'
import type { Field } from '../sheet/sheet'
import { type Casting, cast, freeFields, freeNumbers } from './roles'

export const TRUE = /^(?:1(?:\.0*)?|t|true|y|yes)$/i
export const FALSE = /^(?:0(?:\.0*)?|f|false|n|no)$/i
/** The ways to say in a cell that its row is a limit. */
export const LIMIT =
  /^(?:[<>≤≥]=?|u\.?l\.?|(?:upper|up)?[ _-]?lim(?:it)?|non?[ _-]?det(?:ect(?:ion|ed))?)$/i
/** The words for a row that nothing is wrong with. */
export const FINE = /^(?:|0|f|false|no?|ok|g|good|valid|nominal|none|-+)$/i

function named(fields: Field[], ...terms: Term[]): Field[] {
  return terms.flatMap((term) =>
    fields.filter(({ stem, size }) => size === 1 && isNamed(stem, term)),
  )
}

/** Finds the column that says which rows are bad. */
export function castQuality(casting: Casting, isCurve: boolean): void {
  const { rows } = casting.sheet
  const free = freeFields(casting)
  const flags = named(free, ...(isCurve ? (['quality', 'flag'] as const) : (['quality'] as const)))
  const holdsFlags = (field: Field) => {
    const cells = sampleOf(field, rows)
    if (field.kind === 'number') return cells.every((cell) => Number.isInteger(Number(cell)))
    if (cells.some((cell) => LIMIT.test(cell))) return false
    return cells.length < Math.min(rows, 200) || cells.some((cell) => FINE.test(cell))
  }
  const usable = flags.filter(holdsFlags)
  const flagsSome = (field: Field) => sampleOf(field, rows, 2000).some((cell) => !FINE.test(cell))
  cast(casting, 'quality', usable.length > 1 ? (usable.find(flagsSome) ?? usable[0]) : usable[0])
  if (isCurve && !casting.roles.quality) {
    cast(
      casting,
      'good',
      named(free, 'good').find((field) => isTruth(field, rows)),
    )
  }
}

/** Finds the column that marks upper limits, or that holds them where the values are empty. */
export function castLimits(casting: Casting): void {
  const { rows } = casting.sheet
  const { element } = casting.roles.value ?? {}
  const ownOf = (field: Field) =>
    element !== undefined && field.size > element ? elementOf(field, element) : field
  const limits = named(freeFields(casting).map(ownOf), 'limit')
  cast(
    casting,
    'limit',
    limits.find((field) => field.kind === 'text' || isTruth(field, rows)) ?? limits[0],
  )
  const marks = freeFields(casting).find((field) => {
    const cells = field.kind === 'text' ? new Set(sampleOf(field, rows, 2000)) : new Set<string>()
    return [...cells].some((cell) => LIMIT.test(cell)) || [...cells].sort().join() === 'D,U'
  })
  cast(casting, 'limit', marks, 'its marks of limits')
  cast(
    casting,
    'detected',
    named(freeFields(casting), 'detected').find(
      (field) => isTruth(field, rows) && (field.stem !== 'det' || isMostlyTrue(field, rows)),
    ),
  )
}

/** A column called `det` may as well number two detectors, which share the rows about evenly. */
function isMostlyTrue(field: Field, rows: number): boolean {
  const cells = sampleOf(field, rows)
  return cells.filter((cell) => TRUE.test(cell)).length > 0.75 * cells.length
}

export function isTruth(field: Field, rows: number): boolean {
  return sampleOf(field, rows).every((cell) => TRUE.test(cell) || FALSE.test(cell))
}

/** Finds what each event says of itself. PI is calibrated, and so comes before PHA. */
export function castLabels(casting: Casting): void {
  const channels = named(freeNumbers(casting), 'channel')
  cast(casting, 'channel', channels.find(({ stem }) => stem === 'pi') ?? channels[0])
  cast(casting, 'energy', named(freeNumbers(casting), 'energy')[0])
  cast(casting, 'detector', named(freeNumbers(casting), 'detector')[0])
}
