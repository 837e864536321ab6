// Rows that give only a bound: left out, or put in as values.
import { gammaTail, OptionError } from '@bayesblocks/core'
import { numberIfAny } from '../keywords'
import { FALSE, isTruth, LIMIT, TRUE } from '../roles/flags'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import type { Curve } from './curve'
import { allFinite, type Gap, gapIf } from './gaps'

const USUAL_LEVEL = 0.95

/** Limits are marked by a flag, by a sign before the value, or by a value in a column of their own. */
function limitTest({ roles, rows, sheet }: Curve, value: Field, values: Float64Array) {
  const { limit, detected } = roles
  if (!limit && !detected && allFinite(values)) return undefined
  const isFlag = limit && (limit.kind === 'text' || isTruth(limit, sheet.rows))
  return (i: number): boolean => {
    const isEmpty = Number.isNaN(values[i])
    if (isEmpty && /^[<>≤≥]/.test(value.text(rows[i]))) return true
    if (detected && FALSE.test(detected.text(rows[i]))) return true
    const mark = limit?.text(rows[i]) ?? ''
    return isFlag ? TRUE.test(mark) || LIMIT.test(mark) || mark === 'U' : isEmpty && /\d/.test(mark)
  }
}

/** The gap for every row that is a limit. */
export function limitGaps(curve: Curve, value: Field, values: Float64Array): Gap[] {
  const isLimit = limitTest(curve, value, values)
  const reason = 'being an upper or lower limit; `upperLimits` use keeps the upper ones'
  return isLimit ? [[reason, isLimit]] : []
}

/** Values and their errors, with the rows that are limits settled. */
export interface Limited {
  values: Float64Array
  errors?: Float64Array
  gaps: Gap[]
  /** The limit that each value stands for, or NaN. */
  upperLimits?: Float64Array
}

/**
 * Where limits are asked for, a limit L becomes 0 ± L/z, which exceeds L as seldom as the limit's
 * level says. A row that also has its own measurement keeps that. `factors` scaled the values.
 */
export function settleLimits(
  curve: Curve,
  field: Field,
  { values, errors }: Pick<Limited, 'values' | 'errors'>,
  { factors, magnitude }: { factors?: Float64Array; magnitude: boolean },
): Limited {
  const { options, roles, rows, notes } = curve
  const isLimit = limitTest(curve, field, values)
  const marked = isLimit ? [...values.keys()].filter(isLimit) : []
  if (marked.length === 0) return { values, errors, gaps: [] }
  if (magnitude && options.upperLimits === 'use') {
    throw new OptionError(
      `The values of ${labelOf(field)} are magnitudes, in which no light has no value; give fluxes to use \`upperLimits\`, or leave it out.`,
    )
  }
  if (options.upperLimits !== 'use') {
    const gaps: Gap[] = magnitude
      ? gapIf(true, 'being an upper or lower limit', (i) => isLimit?.(i) === true)
      : limitGaps(curve, field, values)
    return { values, errors, gaps }
  }

  const { sigmas, level } = levelOf(curve)
  const listed = roles.bound && curve.read(roles.bound, { spoils: false })[0]
  const settled = {
    values: values.slice(),
    errors: errors?.slice() ?? values.map(() => Number.NaN),
  }
  const upperLimits = values.map(() => Number.NaN)
  const unusable = new Set<number>()
  let measured = 0
  for (const i of marked) {
    const cell = field.text(rows[i])
    const factor = factors?.[i] ?? 1
    const own = (listed?.[i] ?? Number.NaN) * factor
    const written = Number(cell.replace(/^[<≤]=?/, '').replace(',', '.')) * factor
    const bound = [own, values[i], written].find((one) => one > 0 && one < Infinity)
    const isLower = [cell, roles.limit?.text(rows[i]) ?? ''].some((text) => /^[>≥]/.test(text))
    if (!isLower && values[i] < own && values[i] !== 0 && settled.errors[i] > 0) measured++
    else if (isLower || bound === undefined) unusable.add(i)
    else {
      settled.values[i] = 0
      settled.errors[i] = bound / sigmas
      upperLimits[i] = bound
    }
  }
  const used = marked.length - measured - unusable.size
  if (used > 0) {
    notes.push(
      `Took each of ${used} upper limits, at ${level}, as 0 with an error of the limit over ${sigmas.toFixed(3)}.`,
    )
  }
  if (measured > 0)
    notes.push(`Used the values and errors that ${measured} upper limits come with.`)
  const reason = 'being a lower limit, or a limit with no value above 0'
  const gaps = gapIf(unusable.size > 0, reason, (i) => unusable.has(i))
  return { ...settled, gaps, ...(used > 0 && { upperLimits }) }
}

/** The limits' level: the user's, else the file's as gamma-ray astronomy states it, else the usual. */
function levelOf({ options, sheet }: Curve): { sigmas: number; level: string } {
  const inSigmas = numberIfAny(sheet, 'N_SIGMA_UL') ?? 0
  if (options.limitLevel === undefined && inSigmas > 0)
    return { sigmas: inSigmas, level: `the file's ${inSigmas} sigma` }
  const stated = numberIfAny(sheet, 'UL_CONF') ?? 0
  const known = options.limitLevel ?? (stated > 0.5 && stated < 1 ? stated : undefined)
  const level = known ?? USUAL_LEVEL
  const percent = `${Number((100 * level).toPrecision(10))}%`
  return {
    sigmas: normalQuantile(level),
    level: known ? percent : `${percent} unless \`limitLevel\` says otherwise`,
  }
}

/** The value that a standard normal variate stays below with a chance above one half. */
function normalQuantile(chance: number): number {
  let [low, high] = [0, 10]
  while (high - low > 1e-13) {
    const middle = (low + high) / 2
    if (gammaTail(0.5, middle ** 2 / 2) / 2 > 1 - chance) low = middle
    else high = middle
  }
  return low
}
