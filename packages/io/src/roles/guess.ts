// What a table holds when no name says so.
import { InputError, median, robustScale } from '@bayesblocks/core'
import { readStamps } from '../meaning/stamps'
import { isNamed } from '../names/vocabulary'
import type { Field } from '../sheet/field'
import { columnNames } from '../sheet/find'
import { labelOf } from '../sheet/sheet'
import { gridOfTimes } from '../time/grid'
import { namedPairs } from './axes'
import { type Casting, cast, freeFields, freeNumbers } from './roles'

/** Gives a role to a column that no name explains, or none if each row is an event. */
export function guessQuantity(casting: Casting, time: Field): void {
  const { sheet, roles, warnings } = casting
  const free = freeNumbers(casting)
  const rest = free.filter(
    ({ stem }) =>
      !isNamed(
        stem,
        'time',
        'epoch',
        'start',
        'stop',
        'exposure',
        'fraction',
        'liveFraction',
        'width',
        'halfWidth',
        'quality',
        'flag',
        'background',
      ) && !/ id$/.test(stem),
  )
  if (
    rest.length === 0 ||
    rest.some(({ stem, size }) => size === 1 && isNamed(stem, 'channel', 'energy', 'detector'))
  )
    return
  // A bad number is the likelier fault, and the more useful to report.
  const { times, walls } = readStamps({ ...casting, warnings: [], notes: [] }, time)
  const grid = gridOfTimes((walls ?? times).filter(Number.isFinite).sort(), Boolean(walls))
  const isEven = Boolean(roles.stop) || (grid !== undefined && grid.missing < sheet.rows)
  const places = namedPairs({ columns: rest }).flatMap(({ x, y, frame }) => (frame ? [x, y] : []))
  const attributes = rest.filter((one) => places.includes(one) || isNamed(one.stem, 'ofEvents'))
  if (!isEven && (attributes.length === rest.length || attributes.length >= 2)) return
  if (!roles.stop && rest.every((one) => places.includes(one))) {
    warnings.push(
      'Took each row as one event, though the times are evenly spaced; if they are samples, `valueColumn` names what to read.',
    )
    return
  }

  const hasText = freeFields(casting).some(({ kind }) => kind === 'text')
  if (hasText && !isEven && (time.kind !== 'number' || /stamp|^ts$/.test(time.stem))) {
    warnings.push(
      `Took each row as one event, and left out ${labelOf(rest[0])}; \`valueColumn\` reads it.`,
    )
    return
  }
  const hasDates = freeFields(casting).some(({ kind }) => kind === 'date')
  const [first] = rest
  if (!hasDates && first.name === undefined && !hasText && rest.length === 2) {
    cast(casting, 'value', first, 'its place, the second of three')
    return
  }
  if (!hasDates && rest.length === 1 && (first.name !== undefined || first.number > time.number)) {
    const values = first.numbers()
    const isWhole = values.every((one) => Number.isNaN(one) || (Number.isInteger(one) && one >= 0))
    if (isEven && isWhole) {
      castWhole(casting, first, values.filter(Number.isFinite))
      return
    }
    if (isEven || isSampled(times, values)) {
      cast(casting, 'value', first, 'being the only other column of numbers')
      return
    }
  }
  if (time.name === undefined && sheet.rows <= 3 && sheet.columns.length > 9) {
    throw new InputError(
      `Found ${sheet.columns.length} columns and few rows; if each series runs along a row, save the table transposed, or else set \`mode\`.`,
    )
  }
  const weighing = rest.some(({ stem }) => isNamed(stem, 'weight'))
    ? ', `weightColumn` if they have weights'
    : ''
  throw new InputError(
    `Cannot tell what ${columnNames(rest) || `the ${sheet.columns.length} columns`} may be; set \`mode\` to events if each row is one event${weighing}, or name a column with \`countsColumn\` or \`valueColumn\`.`,
  )
}

/** Whole numbers are counts only if they scatter as counts do. */
function castWhole(casting: Casting, field: Field, values: Float64Array): void {
  const ratios = values
    .subarray(1)
    .map((next, i) => (next - values[i]) / Math.sqrt(next + values[i]))
  const usable = ratios.filter(Number.isFinite)
  const scatter = usable.length >= 20 && median(values) >= 3 ? robustScale(usable) : 1
  const isMeasure = field.unit !== undefined && !/^(?:counts?|cts?)/i.test(field.unit)
  if (scatter < 0.5 || scatter > 2.5 || isMeasure) {
    cast(casting, 'value', field, 'being the only other column of numbers')
    casting.warnings.push(
      `Took ${labelOf(field)} as measured values, as it is unlike counts; \`countsColumn\` reads it as counts.`,
    )
    return
  }
  cast(casting, 'counts', field, 'its whole numbers, which scatter as counts do')
  if (field.name === undefined) return
  casting.warnings.push(
    `Took ${labelOf(field)} as counts in bins; \`countsColumn\` confirms that, and \`valueColumn\` reads it as measured values.`,
  )
}

/** Whether rows come too regularly, or follow one another too closely, to be separate events. */
function isSampled(times: Float64Array, values: Float64Array): boolean {
  const gaps = times
    .subarray(1)
    .map((next, i) => next - times[i])
    .filter(Number.isFinite)
  const kept = values.filter(Number.isFinite)
  if (gaps.length < 15 || kept.length < 15) return false
  // Random arrivals put three gaps in ten under half their median.
  const typical = median(gaps)
  if (typical > 0 && gaps.filter((gap) => gap < typical / 2).length < 0.05 * gaps.length)
    return true
  // The runs test: in random order, half of all neighbours lie on the same side of the median.
  const middle = median(kept)
  const same = kept.subarray(1).filter((next, i) => next > middle === kept[i] > middle).length
  return new Set(kept).size > 8 && 2 * same - kept.length > 3.5 * Math.sqrt(kept.length)
}
