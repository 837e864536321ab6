import { InputError, median } from '@bayesblocks/core'
import { numberOf, own } from '../keywords'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import { commonStep, gridOfTimes } from '../time/grid'
import { secondsIn } from '../units'
import type { Curve } from './curve'
import { unitOfTime } from './frame'
import { spacingOf } from './range'

const DAY = 86400

/** When each row of a light curve began and ended. */
export interface Edges {
  starts: Float64Array
  stops: Float64Array
  /** Each row's length, free of the rounding in large times. */
  widths: Float64Array
}

const between = (starts: Float64Array, stops: Float64Array): Edges => ({
  starts,
  stops,
  widths: stops.map((stop, i) => stop - starts[i]),
})

/** The edges that columns or keywords state. `forBins` makes a date the start of its row. */
export function statedEdges(curve: Curve, forBins: boolean): Edges | undefined {
  const { roles, clock, times, take, notes } = curve
  if (roles.stop && (roles.start ?? roles.time)) {
    const stops = take(clock.times(roles.stop).times)
    const reach = median(stops.map((stop, i) => stop - times[i])) / spacingOf(times)
    if (!roles.start && Math.abs(reach - 0.5) < 0.05)
      return between(
        times.map((time, i) => 2 * time - stops[i]),
        stops,
      )
    const meets = stops.filter((stop, i) => stop + DAY === times[i + 1]).length
    if (roles.stop.kind !== 'date' || 2 * meets < stops.length) return between(times, stops)
    notes.push(`Took each day in ${labelOf(roles.stop)} as the last of its row.`)
    return between(
      times,
      stops.map((stop) => stop + DAY),
    )
  }
  const [before, after] = [
    roles['time before'] ?? roles['time after'],
    roles['time after'] ?? roles['time before'],
  ].map((field) => field && lengthsOf(curve, field).map(Math.abs))
  if (before && after)
    return between(
      times.map((time, i) => time - before[i]),
      times.map((time, i) => time + after[i]),
    )
  const widths = statedWidths(curve)
  return widths && around(curve, widths, forBins)
}

function statedWidths(curve: Curve): Float64Array | undefined {
  const { roles, clock, times, notes } = curve
  if (roles.width) return lengthsOf(curve, roles.width)
  const step = clock.length('TIMEDEL') ?? 0
  if (!roles['half width']) return step > 0 ? new Float64Array(curve.size).fill(step) : undefined
  const halves = lengthsOf(curve, roles['half width']).map(Math.abs)
  if (!(Math.abs(median(halves) / spacingOf(times) - 1) < 0.02))
    return halves.map((half) => 2 * half)
  notes.push(`Took ${labelOf(roles['half width'])} as whole widths, since it equals the spacing.`)
  return halves
}

/** A column of lengths, in the unit of the times. `limit` is about what they can be at most. */
export function lengthsOf(
  curve: Curve,
  field: Field,
  limit = spacingOf(curve.times),
  element = 0,
): Float64Array {
  const { clock, warnings } = curve
  const lengths = curve.read(field, { least: /time|err/.test(field.stem) ? undefined : 0 })[element]
  let factor = clock.factor(field.unit)
  const second = 1 / (secondsIn(clock.frame.timeUnit) ?? 1)
  const excess = unitOfTime(field.unit)
    ? 0
    : (factor * median(lengths.filter((length) => length > 0))) / limit
  if (!field.unit && excess > 10 && factor > second && (excess * second) / factor <= 1.05) {
    warnings.push(
      `Took ${labelOf(field)} to be in seconds, since it far exceeds the rows' spacing; add a unit to its name if not.`,
    )
    factor = second
  }
  return factor === 1 ? lengths : lengths.map((length) => length * factor)
}

/** Where in its row each time lies, from 0 at the start to 1 at the end. */
function phaseOf({ roles, sheet, walls, notes }: Curve, forBins: boolean): number {
  if (roles.start || roles.stop) return roles.start ? 0 : 1
  const stated = numberOf(own(sheet), 'TIMEPIXR')
  const phase = stated ?? (walls && forBins ? 0 : 0.5)
  if (stated === undefined && forBins && roles.time && !sheet.keywords.has('TIMEDEL')) {
    notes.push(
      `Took each time as the ${phase === 0 ? 'start' : 'centre'} of its bin; columns named start and stop give edges.`,
    )
  }
  return phase
}

function around(curve: Curve, widths: Float64Array, forBins: boolean): Edges {
  const phase = phaseOf(curve, forBins)
  const at = (share: number) => curve.times.map((time, i) => time + (share - phase) * widths[i])
  return { starts: at(0), stops: at(1), widths }
}

/** The edges that even steps imply: of time, or of local days or months. */
export function spacedEdges(curve: Curve): Edges | undefined {
  const { times, walls } = curve
  const local = walls && spacingOf(walls) >= DAY ? gridOfTimes(walls, true) : undefined
  if (local && walls) {
    const phase = phaseOf(curve, true) === 1 ? 1 : 0
    const { places, at } = local
    // An edge that another row shares takes that row's offset from UTC.
    const edge = (i: number, side: number) => {
      const near = i + side - phase
      const row = places[near] === places[i] + side - phase ? near : i
      return at(places[i] + side - phase) + (times[row] - walls[row])
    }
    return between(
      times.map((_, i) => edge(i, 0)),
      times.map((_, i) => edge(i, 1)),
    )
  }
  const grid = gridOfTimes(times, false)
  if (grid) {
    const phase = phaseOf(curve, true)
    const { places } = grid
    const step = (times[times.length - 1] - times[0]) / places[times.length - 1]
    const [starts, stops, widths] = [0, 1, 2].map(() => new Float64Array(times.length))
    for (let i = 0; i < times.length; i++) {
      starts[i] = times[0] + (places[i] - phase) * step
      stops[i] = times[0] + (places[i] + 1 - phase) * step
    }
    return { starts, stops, widths: widths.fill(step) }
  }
  const step = commonStep(times)
  return step ? around(curve, new Float64Array(times.length).fill(step), true) : undefined
}

/** Edges halfway between uneven times, for rows whose exposures are known some other way. */
export function midwayEdges({ times }: Curve): Edges | undefined {
  if (times.length < 2 || times.some((time, i) => time === times[i - 1])) return undefined
  const edge = (i: number, side: number) =>
    (times[i] + (times[i + side] ?? 2 * times[i] - times[i - side])) / 2
  return between(
    times.map((_, i) => edge(i, -1)),
    times.map((_, i) => edge(i, 1)),
  )
}

/** The error for counts whose bins have no widths. */
export function unevenBins({ times, walls, sheet, rows, options }: Curve): InputError {
  const twice = times.findIndex((time, i) => time === times[i - 1])
  if (twice < 0) {
    return new InputError(
      'The times do not rise in even steps, so the widths of the bins are unknown; give columns named start and stop, or set `mode` to events if each row is one event, or to measures.',
    )
  }
  const zone =
    walls && options.timeZone === undefined ? '`timeZone` settles a change of the clocks, ' : ''
  return new InputError(
    `${sheet.place(rows[twice])} repeats the time of ${sheet.place(rows[twice - 1]).toLowerCase()} with other counts; ${zone}\`where\` keeps one series, and times of too little precision need more digits.`,
  )
}

/** How many rows each one overlaps, for the most part, where they are sliding windows. */
export function overlapOf({ starts, widths }: Edges): number {
  const head = widths.subarray(0, Math.min(widths.length - 1, 20000))
  const share = median(
    head.map((width, i) => width / (starts[i + 1] - starts[i])).filter(Number.isFinite),
  )
  return head.length >= 4 && share > 1.3 ? share : 1
}
