import {
  allowOnly,
  type EventDataset,
  InputError,
  type Interval,
  OptionError,
} from '@bayesblocks/core'
import { some } from '../label'
import type { ReadOptions } from '../read-options'
import { findColumn, tableLabel } from '../sheet/find'
import type { Table } from '../table'
import { unite } from '../time/intervals'
import { batseBounds, batseFrame, firstChannel, rowsOf } from './batse-fits'
import type { Layout } from './format'

const TICK = 2e-6
/** Unused places in T_START and T_STOP hold −9.9e10. */
const UNUSED = -1e10

interface Detector {
  number: number
  times: Float64Array
  channels: Float64Array
  readable: Interval[]
}

/** BATSE's photon list, which has one row for each detector. */
export const batseTteList: Layout = {
  recognises: (table) => ['DET_NUM', 'TIMES', 'CHANNELS'].every((name) => findColumn(table, name)),
  usesDetectors: true,
  read,
}

function read(table: Table, tables: Table[], options: ReadOptions): EventDataset {
  allowOnly(options, ['mode', 'detectors'], 'a BATSE photon list')
  if (options.mode !== undefined && options.mode !== 'events') {
    throw new OptionError(
      `\`mode\` is "${options.mode}", but a BATSE photon list holds events; convert them with \`bins\` or \`spill\`.`,
    )
  }
  const all = readDetectors(table)
  const lasting = goingOn(all)
  const named = options.detectors
  const used = named ? all.filter(({ number }) => Array.from(named).includes(number)) : lasting
  if (used.length === 0) {
    throw new OptionError(`\`detectors\` must name some of ${list(all)}, which the file has.`)
  }
  const brief = (named ? used : all).filter((detector) => !lasting.includes(detector))
  const warnings: string[] = []
  if (brief.length > 0 && !named) {
    warnings.push(
      `Used ${inWords(used)}, which ${used.length === 1 ? 'goes' : 'go'} on after the trigger, and not ${list(brief)}; \`detectors\` picks.`,
    )
  } else if (brief.length > 0 && brief.length < used.length) {
    warnings.push(
      `The sum has a false step near the trigger, where the data of ${inWords(brief)} stop.`,
    )
  }

  const size = used.reduce((sum, { times }) => sum + times.length, 0)
  const times = new Float64Array(size)
  const channels = new Int32Array(size)
  const detectors = new Int32Array(size)
  let at = 0
  for (const detector of used) {
    times.set(detector.times, at)
    channels.set(detector.channels, at)
    detectors.fill(detector.number, at, at + detector.times.length)
    at += detector.times.length
  }
  // The readable times begin and end on photons, so only the gaps between them tell anything.
  const goodTimes = unite(used.flatMap(({ readable }) => readable))
  const numbers = used.map(({ number }) => number)
  const channelBounds = batseBounds(tables, firstChannel(table), numbers)
  return {
    mode: 'events',
    format: 'batse-tte-list',
    reading: `Read ${tableLabel(table)} as the events of BATSE detectors ${list(used)}.`,
    ...batseFrame(table),
    tick: TICK,
    times,
    channels,
    detectors,
    ...(goodTimes.length > 1 && { goodTimes }),
    ...(channelBounds && { channelBounds }),
    warnings,
  }
}

function list(detectors: Detector[]): string {
  return some(detectors.map(({ number }) => String(number)))
}

function inWords(detectors: Detector[]): string {
  return `${detectors.length === 1 ? 'detector' : 'detectors'} ${list(detectors)}`
}

function readDetectors(table: Table): Detector[] {
  const names = ['DET_NUM', 'N_PHOTON', 'TIMES', 'CHANNELS', 'T_START', 'T_STOP']
  const [numbers, sizes, times, channels, starts, stops] = names.map((name) => {
    const column = findColumn(table, name)
    return column ? rowsOf(column) : []
  })
  if (numbers.length === 0) throw new InputError('The BATSE photon list has no detectors.')
  return numbers.map(([number], row) => {
    const size = sizes[row]?.[0] ?? times[row].length
    if (!(size >= 0 && size <= Math.min(times[row].length, channels[row].length))) {
      throw new InputError(
        `Row ${row + 1} promises ${size} photons, but does not hold them; fetch the file again.`,
      )
    }
    return {
      number,
      times: times[row].subarray(0, size),
      channels: channels[row].subarray(0, size),
      readable: Array.from(starts[row] ?? [], (start, k) => ({
        start,
        stop: stops[row]?.[k],
      })).filter(({ start, stop }) => start > UNUSED && stop > start),
    }
  })
}

/** The detectors that record on after the first has stopped. A few stray photons do not count. */
function goingOn(all: Detector[]): Detector[] {
  const lastOf = ({ times }: Detector) => times.reduce((a, b) => Math.max(a, b), -Infinity)
  const active = all.filter(({ times }) => times.length > 0)
  const firstEnd = active.reduce((end, detector) => Math.min(end, lastOf(detector)), Infinity)
  const lasting = active.filter(
    ({ times }) => times.filter((time) => time > firstEnd).length > 0.05 * times.length,
  )
  return lasting.length > 0 ? lasting : all
}
