import { allowOnly, type BinDataset, InputError, OptionError } from '@bayesblocks/core'
import { numberIfAny, wordOf } from '../keywords'
import { statedEpoch } from '../meaning/frame'
import type { ReadOptions } from '../read-options'
import { findColumn, tableLabel } from '../sheet/find'
import { pick } from '../sheet/rows'
import type { Sheet } from '../sheet/sheet'
import type { Layout } from './format'

const DETECTORS = 'n0 n1 n2 n3 n4 n5 n6 n7 n8 n9 na nb b0 b1'.split(' ')
const CHANNELS = 8
/** RATE is counts in this many seconds: only so do the counts of every row come out whole. */
const PERIOD = 1.024
/** The nominal edges of the NaI channels in keV, as the public readers of these files list them. */
const NAI_EDGES = [3.4, 10, 22, 44, 95, 300, 500, 800, 2000]

/** Fermi GBM's trigger data: every detector's channels, in rows at four time scales that overlap. */
export const gbmTrigdat: Layout = {
  recognises: (table) =>
    table.name === 'EVNTRATE' && findColumn(table, 'RATE')?.size === DETECTORS.length * CHANNELS,
  usesDetectors: true,
  read,
}

function read(table: Sheet, _: Sheet[], options: ReadOptions): BinDataset {
  allowOnly(options, ['mode', 'detectors'], "GBM's trigger data")
  if ((options.mode ?? 'bins') !== 'bins') {
    throw new OptionError(
      `\`mode\` is "${options.mode}", but GBM's trigger data are bins; leave it out.`,
    )
  }
  const [rate, start, stop] = ['RATE', 'TIME', 'ENDTIME'].map((name) => findColumn(table, name))
  if (!rate || !start || !stop)
    throw new InputError(`The times of ${tableLabel(table)} are missing; fetch it again.`)
  const detectors = chooseDetectors(table, options.detectors)
  const [starts, stops] = [start.numbers(), stop.numbers()]
  const widths = stops.map((end, i) => Math.round(1000 * (end - starts[i])) / 1000)
  const rows = finestRows(starts, stops, widths)
  // Channels run fastest, whatever TDIM says.
  const channels = Array.from({ length: CHANNELS }, (_, channel) => {
    const rates = detectors.map((detector) => rate.numbers(detector * CHANNELS + channel))
    const countsIn = (row: number) =>
      rates.reduce((sum, own) => sum + Math.round((own[row] * widths[row]) / PERIOD), 0)
    return { channel, counts: Float64Array.from(rows, countsIn) }
  })
  const names = detectors.map((detector) => `${detector} (${DETECTORS[detector]})`).join(', ')
  const [mjdRef, triggerTime] = [statedEpoch(table), numberIfAny(table, 'TRIGTIME')]
  return {
    mode: 'bins',
    format: 'gbm-trigdat',
    reading: `Read ${tableLabel(table)} as bins of GBM detectors ${names}; \`detectors\` picks. Of ${table.rows} rows, took the ${rows.length} finest that do not overlap.`,
    timeUnit: 's',
    timeSystem: 'TT',
    ...(mjdRef && { mjdRef }),
    ...(triggerTime !== undefined && { triggerTime }),
    starts: pick(starts, rows),
    stops: pick(stops, rows),
    exposure: pick(widths, rows),
    counts: Float64Array.from(rows, (_, i) =>
      channels.reduce((sum, { counts }) => sum + counts[i], 0),
    ),
    channels,
    ...(detectors.every((detector) => DETECTORS[detector].startsWith('n')) && {
      channelBounds: channels.map(({ channel }) => ({
        channel,
        low: NAI_EDGES[channel],
        high: NAI_EDGES[channel + 1],
      })),
    }),
    summedDetectors: detectors,
    warnings: [],
  }
}

function chooseDetectors(table: Sheet, named: number[] | undefined): number[] {
  const mask = wordOf(table, 'DET_MASK')
  const detectors = named
    ? [...new Set(named)]
    : [...DETECTORS.keys()].filter((k) => mask[k] === '1')
  if (detectors.length > 0 && detectors.every((detector) => DETECTORS[detector])) return detectors
  throw new OptionError(
    '`detectors` must name some of 0 to 11, for n0 to nb, and 12 and 13, for b0 and b1.',
  )
}

/** The rows in order of time, leaving out each that overlaps a finer one. */
function finestRows(starts: Float64Array, stops: Float64Array, widths: Float64Array): number[] {
  const kept: number[] = []
  for (const row of [...widths.keys()]
    .filter((i) => widths[i] > 0)
    .sort((a, b) => widths[a] - widths[b])) {
    const overlap = (other: number) =>
      Math.min(stops[row], stops[other]) - Math.max(starts[row], starts[other])
    if (kept.every((other) => overlap(other) < 1e-3)) kept.push(row)
  }
  return kept.sort((a, b) => starts[a] - starts[b])
}
