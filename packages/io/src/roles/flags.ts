import { isNamed, type Term } from '../names/vocabulary'
import type { Field } from '../sheet/field'
import { elementOf } from '../sheet/find'
import { sampleOf } from '../sheet/sample'
import { type Casting, cast, freeFields, freeNumbers, uncast } from './roles'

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
  if (casting.options.upperLimits === 'use') {
    const { stem } = casting.roles.value ?? {}
    const bounds = limits.filter((field) => field.kind === 'number' && !isTruth(field, rows))
    const isOthers = (field: Field) =>
      casting.sheet.columns.some(
        (other) => other.stem !== stem && field.stem === `${other.stem} ul`,
      )
    const own = bounds.find((field) => field.stem.startsWith(`${stem} `))
    cast(casting, 'bound', own ?? bounds.find((field) => !isOthers(field)))
  }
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

/** Finds the columns that say how large a background region is beside the source's. */
export function castOffScale(casting: Casting): void {
  const free = freeNumbers(casting)
  cast(casting, 'off scale', named(free, 'offScale')[0])
  const [[area], [offArea]] = [named(free, 'area'), named(free, 'offArea')]
  // A column that was scaled already says so in its name.
  if (/norm|scal/.test(casting.roles.off?.stem ?? '')) uncast(casting, 'off scale')
  else if (!casting.roles['off scale'] && area && offArea) {
    cast(casting, 'area', area)
    cast(casting, 'off area', offArea)
    if (casting.roles.exposure) cast(casting, 'off exposure', named(free, 'offExposure')[0])
  }
}

/** Finds what each event says of itself. PI is calibrated, and so comes before PHA. */
export function castLabels(casting: Casting): void {
  const channels = named(freeNumbers(casting), 'channel')
  cast(casting, 'channel', channels.find(({ stem }) => stem === 'pi') ?? channels[0])
  cast(casting, 'energy', named(freeNumbers(casting), 'energy')[0])
  cast(casting, 'detector', named(freeNumbers(casting), 'detector')[0])
}
