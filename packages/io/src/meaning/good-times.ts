import { InputError, type Interval } from '@bayesblocks/core'
import { numberIfAny, own, wordOf } from '../keywords'
import { some } from '../label'
import type { Reading } from '../reading'
import { chosenTable, findColumn, tableLabel } from '../sheet/find'
import type { Sheet } from '../sheet/sheet'
import { unite } from '../time/intervals'
import { timeRatio } from '../units'
import type { Clock } from './clock'
import { statedEpoch } from './frame'

export function isGoodTimes(sheet: Sheet): boolean {
  const isNamed = /GTI/i.test(sheet.name ?? '') || wordOf(own(sheet), 'HDUCLAS1') === 'GTI'
  return edgesOf(sheet) !== undefined && (isNamed || sheet.columns.length === 2)
}

function edgesOf(sheet: Sheet) {
  const [start, stop] = [findColumn(sheet, 'START', 'TSTART'), findColumn(sheet, 'STOP', 'TSTOP')]
  return start && stop && { start, stop }
}

/** The good times of the table that `gti` names, or else of the first. `times` are the data's. */
export function readGoodTimes(
  reading: Reading,
  clock: Clock,
  times: Float64Array,
): Interval[] | undefined {
  const { options, warnings, others } = reading
  if (isNone(reading)) return undefined
  const candidates = others.filter(isGoodTimes)
  const table =
    options.gti === undefined ? candidates[0] : chosenTable(candidates, 'gti', options.gti)
  if (!table) return undefined
  const intervals = intervalsOf(reading, table, clock, times)
  if (intervals?.length === 0) {
    const remedy =
      candidates.length > 1
        ? 'pick another with `gti`'
        : 'nothing was observed, unless `gti` none sets them aside'
    throw new InputError(`The good times in ${tableLabel(table)} are empty; ${remedy}.`)
  }
  const quiet = { ...reading, warnings: [], notes: [] }
  // Beside a table named just GTI, others such as NICER's GTI_MPU0 are what it was made from.
  const isPeer = ({ name }: Sheet) => table.name !== 'GTI' || name === 'GTI'
  const rivals = (
    options.gti === undefined && intervals ? candidates.slice(1).filter(isPeer) : []
  ).filter(
    (other) =>
      JSON.stringify(intervalsOf(quiet, other, clock, times)) !== JSON.stringify(intervals),
  )
  if (rivals.length > 0) {
    warnings.push(
      `Used the good times in ${tableLabel(table)}, not those in ${some(rivals.map(tableLabel))}; \`gti\` picks.`,
    )
  }
  return intervals
}

export function isNone({ options }: Reading): boolean {
  return String(options.gti).toLowerCase() === 'none'
}

/** The good times of each chip, where every chip that has events has a table of its own. */
export function readChipTimes(
  reading: Reading,
  clock: Clock,
  times: Float64Array,
  chips: Int32Array,
) {
  const tables = reading.options.gti === undefined ? reading.others.filter(isGoodTimes) : []
  if (tables.length < 2) return undefined
  const present = [...new Set(chips)].sort((a, b) => a - b)
  const found = present.map((chip) => tables.find((table) => chipOf(table, reading.sheet) === chip))
  const quiet = { ...reading, warnings: [], notes: [] }
  const each = found.flatMap((table, k) => {
    const goodTimes = table && intervalsOf(quiet, table, clock, times)
    return goodTimes ? [{ detector: present[k], goodTimes }] : []
  })
  return each.length === present.length && each.some(({ goodTimes }) => goodTimes.length > 0)
    ? each
    : undefined
}

/** By its keyword, by the data's subspace (DSREF with DSVAL), or by the number in its name. */
function chipOf(table: Sheet, data: Sheet): number | undefined {
  const stated = numberIfAny(own(table), 'CCD_ID') ?? numberIfAny(own(table), 'CCDID')
  if (stated !== undefined) return stated
  const name = wordOf(own(table), 'HDUNAME') || table.name?.toUpperCase()
  const keys = [...data.keywords.keys()]
  const axis = keys
    .find((key) => /^DSTYP/.test(key) && /^(?:CCD|TM_NR)/.test(wordOf(data, key)))
    ?.slice(5)
  const version = numberIfAny(own(table), 'EXTVER')
  const names = [`:${name}`, `:${name}${version}`]
  const reference = keys.find((key) => /^\d*DSREF/.test(key) && names.includes(wordOf(data, key)))
  const value = reference && wordOf(data, `${/^\d*/.exec(reference)?.[0]}DSVAL${axis}`)
  const digits = /^\d+/.exec(value ?? '') ?? /(?<=GTI)\d+$/.exec(name ?? '')
  return digits ? Number(digits[0]) : undefined
}

/** A table's intervals on the data's axis, or undefined if no frame brings them to the data. */
function intervalsOf(reading: Reading, table: Sheet, clock: Clock, times: Float64Array) {
  const { warnings, notes, options } = reading
  const edges = edgesOf(table)
  if (!edges) return undefined
  const [starts, stops] = [edges.start, edges.stop].map((field) => clock.times(field, table).times)
  const rows = Array.from(starts, (start, i) => ({ start, stop: stops[i] }))
  const sound = unite(
    rows.filter(({ start, stop }) => stop > start && Number.isFinite(stop - start)),
  )
  const backwards = rows.filter(({ start, stop }) => !(stop >= start)).length
  if (backwards > 0 && sound.length > 0) {
    warnings.push(
      `Left out ${backwards} of ${rows.length} good-time intervals for ending before they start.`,
    )
  }
  if (sound.length === 0 || times.length === 0) return sound

  const [theirs, ours] = [statedEpoch({ ...table, inherited: undefined }), clock.frame.mjdRef]
  const days = theirs && ours ? theirs[0] - ours[0] + (theirs[1] - ours[1]) : 0
  const between = Math.abs(days) > 1e-7 ? days * timeRatio('d', clock.frame.timeUnit) : 0
  const lacksZero = clock.zero(table) === 0 && clock.zero() !== 0
  // An epoch can be a filler, as in Swift BAT's files, so each frame is held against the data.
  for (const shift of new Set([between, 0, ...(lacksZero ? [clock.zero()] : [])])) {
    const moved = sound.map(({ start, stop }) => ({ start: start + shift, stop: stop + shift }))
    const [first, last] = [moved[0].start, moved[moved.length - 1].stop]
    if (!times.some((time) => time >= first && time <= last)) continue
    if (shift !== 0)
      notes.push(`Moved the good times of ${tableLabel(table)} to the data's time frame.`)
    else if (lacksZero)
      warnings.push('The data have a TIMEZERO and the good times have none; they were not shifted.')
    return moved
  }
  if (options.gti !== undefined) return sound
  warnings.push(
    `Set aside the good times in ${tableLabel(table)}, which hold none of the data and may be in another time frame.`,
  )
  return undefined
}

/** TSTART to TSTOP, which some missions give with TIMEZERO in them and others without. */
export function statedWindow(
  { warnings }: Reading,
  clock: Clock,
  times: Float64Array,
): Interval[] | undefined {
  const [start, stop] = [clock.instant('TSTART'), clock.instant('TSTOP')]
  if (start === undefined || stop === undefined) return undefined
  const held = (shift: number) => {
    let count = 0
    for (let i = 0; i < times.length; i++) {
      if (times[i] >= start + shift && times[i] <= stop + shift) count++
    }
    return count
  }
  const zero = clock.zero()
  const shift = zero !== 0 && held(zero) > held(0) ? zero : 0
  if (!(stop > start) || (times.length > 0 && held(shift) === 0)) {
    warnings.push('TSTART and TSTOP enclose none of the events, so they were not used.')
    return undefined
  }
  warnings.push('The file has no good times, so all of TSTART to TSTOP counts as observed.')
  return [{ start: start + shift, stop: stop + shift }]
}
