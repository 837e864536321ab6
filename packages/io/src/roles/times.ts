import { InputError, type Mode, median } from '@bayesblocks/core'
import { errorOf } from '../names/errors'
import { isKnown, isNamed, isRowNumber } from '../names/vocabulary'
import { recordUse } from '../reading'
import type { Field } from '../sheet/field'
import { numbersIfAny, spreadRows } from '../sheet/sample'
import { labelOf } from '../sheet/sheet'
import { timeUnitOf } from '../units'
import { isLinear, probe } from './likeness'
import { isQuantity } from './quantity'
import { BY_NAME, type Casting, cast, freeFields, freeNumbers, uncast } from './roles'

const isTimeKind = ({ kind, size }: Field) => kind !== 'text' && size === 1
const numbersFirst = (fields: Field[]) => fields.find(({ kind }) => kind === 'number') ?? fields[0]

/** Finds the time, or the edges of each row. A table of values may have neither. */
export function castTimes(casting: Casting, mode: Mode | undefined): void {
  const { roles } = casting
  const chosen = roles.time
  const named = (term: 'start' | 'stop') =>
    freeFields(casting).filter((field) => isTimeKind(field) && isNamed(field.stem, term))
  if (chosen && isNamed(chosen.stem, 'start')) {
    uncast(casting, 'time')
    cast(casting, 'start', chosen, '`timeColumn`')
  }
  if (!chosen) {
    // Our own FITS results count from an epoch, and give the dates beside that.
    const dated = casting.sheet.keywords.has('UNIXREF')
      ? named('start').find(({ kind }) => kind === 'date')
      : undefined
    cast(casting, 'start', dated ?? numbersFirst(named('start')))
    findTime(casting)
  }
  // An end belongs with a start of its own kind, or with the time if it is called END_TIME.
  const first = roles.start ?? roles.time
  const stops = named('stop').filter(({ kind }) => kind === (first?.kind ?? kind))
  if (roles.start || !chosen || stops.some(({ stem }) => /^end ?time$/.test(stem))) {
    const like = first?.stem.replace(/start|begin|min|low?|left|from/, '')
    cast(casting, 'stop', stops.find(({ stem }) => like && stem.includes(like)) ?? stops[0])
  }
  if (!roles.time && !roles.start && !roles.stop) castByPosition(casting, mode)
}

function findTime(casting: Casting): void {
  const { roles, sheet, warnings } = casting
  const free = freeFields(casting)
  const usable = free.filter(
    (field) =>
      isTimeKind(field) &&
      !errorOf(field.name) &&
      !isNamed(field.stem, 'stop', 'start', 'width', 'exposure', 'calibration', 'fraction'),
  )
  const isBare = ({ name, number }: Field) =>
    name === undefined && number > 1 && free.some(({ kind }) => kind === 'number')
  const ranks = [
    usable.filter(({ stem }) => isNamed(stem, 'time')),
    usable.filter(({ stem, scale }) => isNamed(stem, 'epoch') || scale),
    usable.filter((field) => field.kind === 'date' && !isBare(field)),
    usable.filter(({ stem }) => !roles.start && isNamed(stem, 'vagueTime')),
  ]
  const rank = ranks.findIndex(({ length }) => length > 0)
  if (rank < 0) return
  const time = numbersFirst(ranks[rank])
  cast(casting, 'time', time, rank === 2 ? 'its dates' : BY_NAME)
  const own = probe(time, sheet.rows)
  for (const rival of new Set(ranks.slice(0, Math.max(rank + 1, 3)).flat())) {
    if (rival === time) continue
    const isSame = isLinear(own, probe(rival, sheet.rows), 1e-3)
    // MJD, JD and MET are one time on several scales; `created` and `closed` are not.
    if (!isSame && rank !== 1 && ranks[rank].includes(rival) && rival.stem !== time.stem) {
      throw new InputError(
        `Both ${labelOf(time)} and ${labelOf(rival)} hold times; choose one with \`timeColumn\`.`,
      )
    }
    if (isSame || rival.parts || roles.start) continue
    warnings.push(
      `Took the time from ${labelOf(time)}, not ${labelOf(rival)}; \`timeColumn\` chooses.`,
    )
  }
}

function castByPosition(casting: Casting, mode: Mode | undefined): void {
  const { roles, sheet } = casting
  const free = freeFields(casting)
  const numbers = freeNumbers(casting)
  if (!roles.counts && !roles.value && (mode ?? 'bins') === 'bins' && holdsEdges(numbers)) {
    const reason = 'its place, as most rows stop where the next starts'
    for (const [k, role] of (['start', 'stop', 'counts'] as const).entries()) {
      cast(casting, role, numbers[k], reason)
    }
    return
  }
  const wantsTimes = mode === 'events' || mode === 'spills'
  const usable = free.filter(
    (field) => isTimeKind(field) && !errorOf(field.name) && (wantsTimes || !isQuantity(field)),
  )
  const [first] = usable
  const isFirst = first === free[0] && (!isKnown(first?.name ?? '') || first.stem === 'dt')
  const isBare = first?.name === undefined && !(roles.value && numbers.length === 0)
  const isLone = usable.length === 1 && numbers.length <= 1 && !roles.counts && !roles.value
  const timed = usable.find(({ unit }) => timeUnitOf(unit))
  if (first && (isFirst || isBare || isLone)) cast(casting, 'time', first, 'its place')
  else if (timed && !isNamed(timed.stem, 'width', 'exposure'))
    cast(casting, 'time', timed, 'its unit')
  else if (sheet.columns.length === 1 && !isQuantity(sheet.columns[0]) && free.length > 0) {
    cast(casting, 'time', sheet.columns[0], 'being the only one')
  }
}

/** Whether three columns with no names are start, stop and counts. */
function holdsEdges(fields: Field[]): boolean {
  if (fields.length !== 3 || fields.some(({ name }) => name)) return false
  const [starts, stops, counts] = fields.map((field) => field.numbers())
  const touching = stops.filter((stop, i) => stop === starts[i + 1]).length
  return (
    starts.length >= 4 &&
    2 * touching > starts.length &&
    stops.every((stop, i) => stop > starts[i]) &&
    counts.every((count) => Number.isInteger(count) && count >= 0)
  )
}

/** Finds what gives each row of a light curve its length and its live time. */
export function castLengths(casting: Casting): void {
  const { roles, sheet } = casting
  const time = roles.time ?? roles.start
  const named = (term: 'width' | 'halfWidth' | 'exposure' | 'fraction' | 'liveFraction') =>
    freeNumbers(casting).filter(({ stem }) => isNamed(stem, term))
  const next =
    roles.stop || !time
      ? undefined
      : freeNumbers(casting).find((field) => endsAtNext(field, time, sheet.rows))
  cast(casting, 'stop', next, "its numbers, which are the next row's times")
  for (const field of named('width')) {
    const isElapsed = time && isLinear(probe(time, sheet.rows), probe(field, sheet.rows), 1e-3)
    // Widths that grow with time, as in an afterglow, are still narrower than the table is long.
    if (isElapsed && !isNarrow(field, time)) {
      recordUse(casting, field, { role: 'unused', reason: 'it is the time elapsed' })
    } else if (!roles.stop) cast(casting, 'width', field)
  }
  cast(casting, 'exposure', named('exposure')[0])
  cast(casting, 'fraction', named('fraction')[0])
  cast(casting, 'live fraction', named('liveFraction')[0])
  if (roles.stop || roles.width || !roles.time) return
  cast(casting, 'half width', named('halfWidth')[0])
  for (const field of freeNumbers(casting)) {
    const { of, side } = errorOf(field.name) ?? {}
    if (!of || !(of === roles.time.stem || isNamed(of, 'time', 'epoch') || of === 'x')) continue
    cast(casting, side ? (side === 'above' ? 'time after' : 'time before') : 'half width', field)
  }
}

function endsAtNext(field: Field, time: Field, rows: number): boolean {
  const chosen = spreadRows(rows - 1, 50)
  const meets = chosen.filter(
    (row) => field.text(row) === time.text(row + 1) && field.text(row) !== time.text(row),
  )
  return (
    chosen.length >= 4 &&
    2 * meets.length > chosen.length &&
    !isRowNumber(field.name) &&
    !/bin|num|^n$/.test(field.stem)
  )
}

function isNarrow(width: Field, time: Field): boolean {
  const [widths, times] = [width, time].map(numbersIfAny)
  if (!widths || !times) return false
  const shares = times.subarray(1).map((next, i) => widths[i] / Math.abs(next - times[i]))
  return widths.every((one) => one !== 0) && median(shares.filter(Number.isFinite)) < 1.5
}
