// The first net: a column that goes unused, yet could change the answer, is named.
import { InputError } from '@bayesblocks/core'
import { quote } from '../fields'
import { some } from '../label'
import { boundOf, errorOf } from '../names/errors'
import { isNamed, isRowNumber } from '../names/vocabulary'
import { recordUse } from '../reading'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import { isNet, isQuantity } from './quantity'
import { type Casting, ERROR_ROLES, freeFields } from './roles'
import { FEW, isAnotherForm, partsData, scalesData, sharesTimes, survey } from './signs'

/** Why an unused column matters, and what to do about it. */
interface Doubt {
  reason: string
  option?: string
  /** Absent where the user has chosen already, or the choice changes nothing. */
  warn?: (columns: string) => string
}

export function reviewUnused(casting: Casting): void {
  const { sheet, uses, roles, warnings } = casting
  const doubted = new Map<string, [Doubt, Field[]]>()
  for (const field of freeFields(casting)) {
    const doubt = casting.profile.known?.test(field.stem) ? undefined : doubtOf(casting, field)
    if (!doubt) continue
    if (doubt.warn)
      doubted.set(doubt.reason, [doubt, [...(doubted.get(doubt.reason)?.[1] ?? []), field]])
    recordUse(casting, field, { role: 'unused', reason: doubt.reason, option: doubt.option })
  }
  for (const [doubt, fields] of doubted.values()) {
    if (doubt.warn) warnings.push(doubt.warn(some(fields.map(labelOf), 6)))
  }
  const bare = freeFields(casting).filter(
    ({ name, kind }) => name === undefined && kind === 'number',
  )
  if (bare.length > 0 && (roles.time ?? roles.start)?.name === undefined) {
    const isChosen =
      casting.options.valueColumn ?? casting.options.countsColumn ?? casting.options.timeColumn
    const list = isChosen === undefined ? warnings : casting.notes
    list.push(`Left out ${bare.length} of ${sheet.columns.length} columns.`)
  }
  for (const field of sheet.columns.filter(({ number }) => !uses.has(number))) {
    const isOther = field.kind === 'number' && isQuantity(field)
    const use = isOther
      ? { reason: 'the convention prefers another series', option: 'valueColumn' }
      : { reason: whyIdle(field) }
    recordUse(casting, field, { role: 'unused', ...use })
  }
}

function whyIdle({ kind, name, stem }: Field): string {
  if (kind === 'gap') return 'it is empty'
  if (isRowNumber(name)) return 'it numbers the rows'
  return kind === 'date' || isNamed(stem, 'time', 'epoch')
    ? 'it is another form of the time'
    : 'nothing calls for it'
}

function doubtOf(casting: Casting, field: Field): Doubt | undefined {
  const { roles, options, sheet, profile } = casting
  const { stem, kind } = field
  const measured = roles.counts ?? roles.value ?? roles.bands?.[0]
  if (kind === 'date' || kind === 'clock') return undefined
  if (errorOf(field.name)) {
    const lacksErrors = roles.value && !ERROR_ROLES.some((role) => roles[role])
    const isOthers = sheet.columns.some((other) => other.stem === errorOf(field.name)?.of)
    if (!lacksErrors || isOthers || kind !== 'number') return undefined
    return {
      reason: 'it may hold the errors',
      option: 'errorColumn',
      warn: (columns) =>
        `Left out ${columns}; if it holds the errors, name it with \`errorColumn\`.`,
    }
  }
  const { values, isState } = survey(field, sheet.rows)
  if (values.length === 1 && !isNamed(stem, 'background')) return undefined
  if (isNamed(stem, 'weight') && kind === 'number') {
    return {
      reason: 'it may be a weight',
      option: measured ? undefined : 'weightColumn',
      warn: roles.weight
        ? undefined
        : (columns) =>
            `Every row counts alike: the weights in ${columns} were not used${measured ? '' : '; `weightColumn` uses them'}.`,
    }
  }
  if (isNamed(stem, 'background') && kind === 'number') {
    if (
      !measured ||
      roles.off ||
      (roles.value && (isNet(sheet) || isNamed(roles.value.stem, 'net') || roles.value.unnamed))
    )
      return undefined
    if (values.length === 1 && Number(values[0]) === 0) return undefined
    // A background's scale is read with its counts, and is no background itself.
    if (isNamed(stem, 'offScale')) return undefined
    const advice = roles.value
      ? 'if the values still hold it, subtract it'
      : `\`offColumn\` ${quote(field.name ?? field.number)} uses it`
    return {
      reason: 'it may be a background',
      option: roles.value ? undefined : 'offColumn',
      warn: (columns) =>
        `The background in ${columns} was not used, so a change in it looks like one in the source; ${advice}.`,
    }
  }
  if (measured && isNamed(stem, 'calibration')) {
    // A magnitude has its zero point in it already.
    if (isNamed(measured.stem, 'magnitude') && /zp|zero/.test(stem)) return undefined
    return {
      reason: 'it may change what the values mean',
      option: 'where',
      warn: (columns) =>
        `What is in ${columns} changes from row to row and was not applied; correct for it, or keep one value with \`where\`.`,
    }
  }
  if (measured && isQuantity(field) && kind === 'number' && boundOf(stem)?.of !== measured.stem) {
    const isChosen = (options.valueColumn ?? options.countsColumn) !== undefined
    // Net counts beside a background are named with that.
    const isLess =
      isNamed(stem, 'net') && sheet.columns.some((other) => isNamed(other.stem, 'background'))
    const isIdle = isChosen || isLess || isAnotherForm(casting, measured, field)
    const option =
      isNamed(stem, 'counts') ||
      (roles.counts && !isNamed(stem, 'rate', 'net', 'value', 'magnitude'))
        ? 'countsColumn'
        : 'valueColumn'
    return {
      reason: `it is another series, which \`${option}\` reads`,
      option,
      warn: isIdle
        ? undefined
        : (columns) => `Read ${labelOf(measured)}, and not ${columns}; \`${option}\` chooses.`,
    }
  }
  const isSeries = stem === profile.series || isNamed(stem, 'series')
  const isHarmless =
    !isSeries &&
    isNamed(stem, 'harmless', 'time', 'epoch', 'start', 'stop', 'exposure', 'width', 'fraction')
  if (field.size !== 1 || values.length === 0) return undefined
  const isFew = values.length <= FEW && values.length <= sheet.rows / 2
  const parts = isFew && !isState && measured?.size === 1 && partsData(casting, measured, field)
  if (isHarmless && !parts) return undefined
  if (
    !isFew &&
    measured === roles.counts &&
    measured?.size === 1 &&
    !roles.exposure &&
    !roles.fraction &&
    kind === 'number' &&
    scalesData(casting, measured, field)
  ) {
    return {
      reason: 'the counts follow it',
      warn: (columns) =>
        `The counts follow ${columns}, which was not used; if it is an exposure or a share of one, name it exposure or fracexp.`,
    }
  }
  if (
    measured &&
    (parts ||
      (isSeries && (isFew || kind === 'text')) ||
      (isFew && (kind === 'text' || sharesTimes(casting, field))))
  ) {
    const advice = `keep one with \`where\` ${quote(`${field.name ?? field.number}=${values[0]}`)}`
    const mixed = `The rows mix ${some(values.map(quote), 6)} in ${labelOf(field)}`
    if (sharesTimes(casting, field)) throw new InputError(`${mixed}, at the same times; ${advice}.`)
    return {
      reason: `it may tell series apart, as ${some(values.map(quote), 3)}`,
      option: 'where',
      warn: () => `${mixed}, and were read as one series; ${advice}.`,
    }
  }
  if (!isState || (field.name === undefined && !measured)) return undefined
  return {
    reason: 'it may be a state of the instrument',
    option: 'where',
    warn: (columns) =>
      `Few values in long runs make ${columns} look like a state, such as a filter or a sign, whose changes would look like the source's; \`where\` keeps one value.`,
  }
}
