import { select } from '@bayesblocks/adapters'
import {
  type ChannelBounds,
  type Dataset,
  type DeadTime,
  InputError,
  type Interval,
  type Mode,
  OptionError,
  type TimeFrame,
} from '@bayesblocks/core'
import { examineFile, type ReadOptions, type TableOutline } from '@bayesblocks/io'
import { version } from '../../package.json'
import { given } from '../options'
import { frameOf } from '../time/frame'

/** The data of a file, as they would be read. */
export interface DataSummary extends TimeFrame {
  mode: Mode
  /** How the file would be read. */
  reading: string
  /** The number of events, bins, spills or measurements. */
  rows: number
  /** The first and last time, or the outer edges of bins. Absent when there are no rows. */
  range?: Interval
  /** As the file states them. */
  goodTimes?: Interval[]
  /** Each detector's own, where they differ. */
  detectorGoodTimes?: { detector: number; goodTimes: Interval[] }[]
  /** In bins. */
  counts?: number
  /** Those that the data hold, with their counts and, where known, their energies in keV. */
  channels?: ({ channel: number; counts: number } & Partial<ChannelBounds>)[]
  /** The channel that covers the others, and is never added to them. */
  totalChannel?: number
  /** The least and greatest energy of events that have their own, in keV. */
  energy?: [low: number, high: number]
  detectors?: { detector: number; counts: number }[]
  /** The detectors whose counts were added up in reading. */
  summedDetectors?: number[]
  valueUnit?: string
  tick?: number
  spill?: number
  deadTime?: DeadTime
}

/** What a file holds. It has either `data` or `message`. */
export interface Inspection {
  schema: 1
  version: string
  command: 'inspect'
  file?: string
  format: string
  tables: TableOutline[]
  data?: DataSummary
  /** Why the tables cannot be read as they are, and what to add. */
  message?: string
  warnings: string[]
}

/**
 * Lists a file's tables and sums up the data that `readDataset` would give, of the `detectors`
 * where it has any. A VOTable, Parquet or xlsx file must pass through `loadFile` first. Linear in the size.
 *
 * @throws InputError when the file can neither be read nor be shown to hold a table.
 * @throws OptionError when an option that was given is at fault.
 * @example
 * const { tables, data, message } = inspect(bytes)
 */
export function inspect(
  bytes: Uint8Array,
  { file, ...options }: ReadOptions & { file?: string } = {},
): Inspection {
  const { outcome, ...outline } = examineFile(bytes, options)
  const head = { schema: 1, version, command: 'inspect', ...(file && { file }) } as const
  if (!(outcome instanceof InputError)) {
    const { detectors } = options
    const chooses = detectors && outcome.mode === 'events' && outcome.detectors
    const dataset = chooses ? select(outcome, { detectors }) : outcome
    const { format, warnings } = dataset
    return { ...head, ...outline, format, data: summarise(dataset), warnings }
  }
  const blamed = given(options).some((name) => outcome.message.startsWith(`\`${name}\``))
  if (outline.tables.length === 0 || (blamed && outcome instanceof OptionError)) throw outcome
  return { ...head, ...outline, message: outcome.message, warnings: [] }
}

function summarise(dataset: Dataset): DataSummary {
  const { mode, reading } = dataset
  const [starts, stops] =
    mode === 'bins' ? [dataset.starts, dataset.stops] : [dataset.times, dataset.times]
  const range = starts.length > 0 ? { start: least(starts), stop: greatest(stops) } : undefined
  return { mode, reading, ...frameOf(dataset), rows: starts.length, range, ...particulars(dataset) }
}

function particulars(dataset: Dataset): Partial<DataSummary> {
  if (dataset.mode === 'measures') return { valueUnit: dataset.valueUnit }
  if (dataset.mode === 'spills') return { goodTimes: dataset.goodTimes, spill: dataset.spill }
  const bounds = new Map(dataset.channelBounds?.map((one) => [one.channel, one]))
  const describe = ([channel, counts]: number[]) => ({ channel, counts, ...bounds.get(channel) })
  if (dataset.mode === 'bins') {
    return {
      counts: sum(dataset.counts),
      channels: dataset.channels?.map(({ channel, counts }) => describe([channel, sum(counts)])),
      totalChannel: dataset.channels?.find(({ total }) => total)?.channel,
      summedDetectors: dataset.summedDetectors,
    }
  }
  const { goodTimes, detectorGoodTimes, channels, detectors, tick, deadTime } = dataset
  const energies = dataset.energies?.filter(Number.isFinite)
  return {
    goodTimes,
    detectorGoodTimes,
    channels: channels && tally(channels).map(describe),
    energy: energies?.length ? [least(energies), greatest(energies)] : undefined,
    detectors: detectors && tally(detectors).map(([detector, counts]) => ({ detector, counts })),
    tick,
    deadTime,
  }
}

function tally(labels: Int32Array): [label: number, times: number][] {
  const times = new Map<number, number>()
  for (const label of labels) times.set(label, (times.get(label) ?? 0) + 1)
  return [...times].sort(([a], [b]) => a - b)
}

const sum = (values: Float64Array) => values.reduce((a, b) => a + b, 0)
const least = (values: Float64Array) => values.reduce((a, b) => Math.min(a, b))
const greatest = (values: Float64Array) => values.reduce((a, b) => Math.max(a, b))
