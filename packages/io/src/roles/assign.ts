import { allowOnly, InputError, type Mode, OptionError } from '@bayesblocks/core'
import { numberIfAny, own } from '../keywords'
import { isKnown, isNamed } from '../names/vocabulary'
import type { Reading } from '../reading'
import type { Field } from '../sheet/field'
import { chosenField, columnNames, elementOf } from '../sheet/find'
import { labelOf } from '../sheet/sheet'
import { castErrors } from './errors'
import { castLabels, castLimits, castOffScale, castQuality } from './flags'
import { guessQuantity } from './guess'
import { isLinear, probe } from './likeness'
import { BAND, bestCounts, bestValue, type Choice, isNet } from './quantity'
import type { Role } from './role'
import { type Casting, cast, ERROR_ROLES, freeNumbers, uncast } from './roles'
import { castLengths, castTimes } from './times'

const CHOSEN = ['time', 'counts', 'value', 'error', 'weight', 'off'] as const
const ALWAYS = [
  'mode',
  'timeColumn',
  'timeUnit',
  'timeZone',
  'epoch',
  'dateOrder',
  'gti',
  'quality',
  'repeats',
  'wrap',
]

const FOR_EVENTS = [...ALWAYS, 'weightColumn']

/**
 * Settles which column holds what: by the options, then the profile, then names and units, and
 * last by places and values. Rows are events unless the roles include counts or a value.
 */
export function assignRoles(reading: Reading, stated: Mode | undefined): Casting {
  const casting: Casting = { ...reading, roles: {} }
  const { roles, options, profile, sheet } = casting
  castChosen(casting)
  const asksForCurve = Boolean(roles.counts ?? roles.value ?? roles.error ?? roles.off)
  const mode = stated ?? (asksForCurve ? undefined : profile.mode)
  const isList = mode === 'events' || mode === 'spills'
  if (isList) allowOnly(options, mode === 'events' ? FOR_EVENTS : ALWAYS, mode)
  castTimes(casting, mode)
  const time = roles.time ?? roles.start ?? roles.stop
  if (!isList) {
    castFromProfile(casting, mode)
    castQuantity(casting, mode)
    if (!roles.counts && !roles.value && !roles.bands && !roles.weight && time)
      guessQuantity(casting, time)
  }
  if (!roles.counts && !roles.value && !roles.bands) {
    allowOnly(options, mode === 'spills' ? ALWAYS : FOR_EVENTS, 'events')
    if (!time) {
      const names = columnNames(sheet.columns)
      throw new InputError(
        `Found no column of times; name ${names ? `one of ${names}` : 'one'} with \`timeColumn\`.`,
      )
    }
    if (!roles.time) {
      uncast(casting, 'start', 'stop')
      cast(casting, 'time', time)
    }
    uncast(casting, 'stop', 'start')
    if (mode !== 'spills') castLabels(casting)
    castQuality(casting, false)
    return casting
  }
  if (roles.start && roles.time) uncast(casting, roles.stop ? 'time' : 'start')
  castLengths(casting)
  castQuality(casting, true)
  const measured = roles.value ?? roles.counts
  if (measured) castErrors(casting, measured)
  if (roles.counts && options.countsColumn === undefined && mode !== 'bins')
    recastNetCounts(casting, roles.counts)
  if (roles.value) castLimits(casting)
  if (roles.value) alignElements(casting, roles.value)
  if (roles.off) castOffScale(casting)
  const others = roles.value
    ? ['valueColumn', 'errorColumn', 'upperLimits', 'limitLevel']
    : ['countsColumn']
  allowOnly(
    options,
    [...ALWAYS, ...others, 'offColumn', 'absentBins', 'countsAre'],
    roles.value ? 'measures' : 'bins',
  )
  if (!time && numberIfAny(own(sheet), 'TIMEDEL') === undefined) {
    casting.warnings.push(
      'Found no column of times, so the rows were numbered from 0; `timeColumn` names one, and `mode` events takes the values as a sample.',
    )
  }
  return casting
}

function castChosen(casting: Casting): void {
  for (const role of CHOSEN) {
    const option = `${role}Column` as const
    const wanted = casting.options[option]
    if (wanted === undefined) continue
    const field = chosenField(casting.sheet, option, wanted)
    if (casting.uses.has(field.number) && field.element === undefined) {
      throw new OptionError(`\`${option}\` names ${labelOf(field)}, as another option does.`)
    }
    cast(casting, role, field, `\`${option}\``)
  }
}

function castFromProfile(casting: Casting, mode: Mode | undefined): void {
  const { profile, roles } = casting
  const isChosen = Boolean(roles.counts ?? roles.value) || mode === 'bins'
  for (const [role, stems] of Object.entries(profile.roles ?? {}) as [Role, string[]][]) {
    const free = freeNumbers(casting)
    const ownValue = profile.roles?.value?.includes(roles.value?.stem ?? '')
    if (isChosen && role !== 'quality' && role !== 'good' && !ownValue) continue
    const field = stems.map((stem) => free.find((one) => one.stem === stem)).find(Boolean)
    cast(casting, role, field, `the convention of ${profile.name}`)
  }
}

/** Counts come before values, unless the values hold something that the counts lack. */
function castQuantity(casting: Casting, mode: Mode | undefined): void {
  const { roles, sheet } = casting
  const bands = freeNumbers(casting).filter(({ name = '' }) => BAND.test(name))
  if (!roles.counts && !roles.value) {
    const value = bestValue(casting)
    const counts =
      bestCounts(casting, 'counts') ??
      (value && mode !== 'bins' ? undefined : bestCounts(casting, 'vagueCounts'))
    const wantsValue = mode === 'measures' || Boolean(roles.error)
    if (
      counts &&
      !wantsValue &&
      (mode === 'bins' || roles.off || !value || !addsTo(casting, counts, value))
    ) {
      cast(casting, 'counts', counts.field, counts.reason)
    } else if (value || counts)
      cast(casting, 'value', (value ?? counts)?.field, (value ?? counts)?.reason)
    else if (bands.length === 0 && (mode || wantsValue))
      castSpare(casting, wantsValue ? 'value' : 'counts')
  }
  if (!roles.value && bands.length > 0 && !BAND.test(roles.counts?.name ?? '')) {
    roles.bands = bands
    for (const { number } of bands)
      casting.uses.set(number, { role: 'channel counts', reason: 'its name', option: 'channels' })
  }
  const empty = sheet.columns.find(
    ({ kind, stem }) => kind === 'gap' && isNamed(stem, 'counts', 'rate', 'flux'),
  )
  if (empty && !roles.counts && !roles.value && !roles.bands) {
    throw new InputError(
      `Found nothing in ${labelOf(empty)}; fill it, or set \`mode\` to events if each row is one event.`,
    )
  }
}

/** Whether values with errors were corrected by an exposure or a background that counts lack. */
function addsTo(casting: Casting, counts: Choice, value: Choice): boolean {
  const trial: Casting = { ...casting, roles: { value: value.field }, uses: new Map(casting.uses) }
  trial.uses.set(counts.field.number, { role: 'counts', reason: '' })
  castErrors(trial, value.field)
  if (!ERROR_ROLES.some((role) => trial.roles[role])) return false
  const { sheet, roles } = casting
  if (isNet(sheet) || counts.field.size !== value.field.size) return true
  const hasLengths = freeNumbers(casting).some(({ stem }) =>
    isNamed(stem, 'exposure', 'fraction', 'width'),
  )
  if (hasLengths || counts.field.size > 1 || (roles.stop && isNamed(value.field.stem, 'rate')))
    return false
  return !isLinear(probe(counts.field, sheet.rows), probe(value.field, sheet.rows), 0.02)
}

/** With the mode stated, a column that nothing else explains will do. */
function castSpare(casting: Casting, role: 'counts' | 'value'): void {
  const spare = freeNumbers(casting).filter(({ name = '' }) => !isKnown(name))
  const room = role === 'value' && !casting.roles.error ? 2 : 1
  if (spare.length === 0 || (spare.length > room && spare[0].name !== undefined)) {
    throw new InputError(
      `Found no ${role} column to read as ${role === 'value' ? 'measures' : 'bins'}; name one with \`${role}Column\`, or leave \`mode\` out.`,
    )
  }
  cast(casting, role, spare[0], 'its place')
  if (room === 2 && spare.length === 2)
    cast(casting, 'error', spare[1], 'its place after the values')
}

/** Counts with errors are measures once a background has been taken from them. */
function recastNetCounts(casting: Casting, counts: Field): void {
  if (!ERROR_ROLES.some((role) => casting.roles[role])) return
  const values = counts.size === 1 ? counts.numbers() : counts.numbers(0)
  // A fill value is one number, and far below 0.
  if (
    !isNet(casting.sheet) &&
    !values.some((count) => count < 0 && !/^-(?:9{2,}|32768)$/.test(String(count)))
  )
    return
  uncast(casting, 'counts')
  cast(casting, 'value', counts, 'its errors, and that a background was subtracted')
}

/** One element of a vector of values takes the same element of its errors. */
function alignElements({ roles }: Casting, { element }: Field): void {
  for (const role of [...ERROR_ROLES, 'scale'] as const) {
    const field = roles[role]
    if (element !== undefined && field && field.size > element && field.size > 1)
      roles[role] = elementOf(field, element)
  }
}
