import { joinGoodTimes, liesIn, select } from '@bayesblocks/adapters'
import {
  type EventDataset,
  InputError,
  type Interval,
  OptionError,
  type Positions,
} from '@bayesblocks/core'
import { given } from '../options'
import { resolveOrigin } from '../time/origin'
import { remarkOnDates, resolveTime } from '../time/times'
import type { MapOptions } from './options'
import { extentOf, pickRows } from './points'

/** The rows of the points that were chosen, and the account of those that were not. */
export interface Choice {
  rows: Uint32Array
  reading: string
  warnings: string[]
}

/** Selects points as events are selected: by time, good times, energy, channel and detector. */
export function choosePoints(positions: Positions, options: MapOptions): Choice {
  const { channels, energy, detectors } = options
  const [timed] = given({ from: options.from, to: options.to })
  if (timed && !positions.times) {
    throw new OptionError(
      `\`${timed}\` does not apply to points with no times; name them with \`timeColumn\`, or leave it out.`,
    )
  }
  const events = eventsOf(positions, Boolean(timed ?? positions.goodTimes))
  const [first, last] = extentOf(events.times)
  const start = () => events.goodTimes?.[0].start ?? first
  const origin = resolveOrigin(events, options.origin, start)
  const [from, to] = (['from', 'to'] as const).map((name) => {
    const time = options[name]
    return time === undefined ? time : resolveTime(events, name, time, origin) + (origin ?? 0)
  })
  if ((from ?? first) > last || (to ?? last) < first) {
    const [early, late] = [first, last].map((time) => time - (origin ?? 0))
    throw new InputError(
      `No point lies between \`from\` and \`to\`; their times are ${early} to ${late}.`,
    )
  }
  // How long was observed has no part in a map, so a range may reach far beyond the events.
  const range = {
    from: from !== undefined && from > first ? from : undefined,
    to: to !== undefined && to < last ? to : undefined,
  }
  const chosen = select(events, { ...range, channels, energy, detectors }) as EventDataset
  const dates = remarkOnDates(positions, options)
  const warnings = [...chosen.warnings, ...dates.warnings]
  const all = Uint32Array.from(chosen.weights ?? [])
  const rows = events.goodTimes ? withinGood(all, chosen.times, events.goodTimes, warnings) : all
  const asked = given({ from, to, channels, energy, detectors }).length > 0
  const tally = asked ? [`Selected ${rows.length} of ${positions.x.length} points.`] : []
  return { rows, reading: [chosen.reading, ...dates.notes, ...tally].join(' '), warnings }
}

/** A map takes no weights, so that column is free to carry each point's row through `select`. */
function eventsOf(positions: Positions, needsTimes: boolean): EventDataset {
  const size = positions.x.length
  const all = new Uint32Array(size).map((_, row) => row)
  const times = (needsTimes && positions.times) || new Float64Array(size)
  const rows = all.filter((row) => Number.isFinite(times[row]))
  const { channels, energies, detectors, warnings } = positions
  const lost = size - rows.length
  return {
    ...positions,
    mode: 'events',
    times: pickRows(times, rows),
    weights: Float64Array.from(rows),
    channels: channels && pickRows(channels, rows),
    energies: energies && pickRows(energies, rows),
    detectors: detectors && pickRows(detectors, rows),
    warnings: lost
      ? [...warnings, `Left out ${lost} of ${size} points for having no time.`]
      : warnings,
  }
}

function withinGood(rows: Uint32Array, times: Float64Array, good: Interval[], warnings: string[]) {
  const isGood = liesIn(joinGoodTimes(good))
  const kept = rows.filter((_, i) => isGood(times[i]))
  if (kept.length < rows.length) {
    warnings.push(
      `Left out ${rows.length - kept.length} of ${rows.length} points for lying outside the good times; \`gti\` none keeps them.`,
    )
  }
  return kept
}
