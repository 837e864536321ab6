import type { Cells, CountCells } from '@bayesblocks/core'
import { isJoint } from '../joint/channels'
import { sum } from '../sums'
import { interpolate } from './table'

/** The kinds of flat data that were simulated. Measures are spills of infinite size. */
export type Kind =
  'events' | 'windowed' | 'bins' | 'spills' | `${'events' | 'windowed' | 'bins'} in ${number}`

/** The numbers of channels that were simulated jointly. */
export const CHANNELS = [2, 4, 8, 16]

/** Where some cells stand among the simulated data. */
export interface Place {
  kind: Kind
  /**
   * How far the cells are from Gaussian. For events, distinct stamps per event; for bins, ln of the
   * mean count in one channel; for spills, 1 / √spill.
   */
  grain: number
  /** The number of cells or, if there are fewer, of counts. */
  size: number
  cells: number
  counts: number
  channels: number
  /** How many times the table's false alarms these cells give. */
  excess?: number
}

/** How many cells hold an event, and how many follow a gap. */
function tallyEvents({ starts, stops, counts }: CountCells): { stamps: number; gaps: number } {
  let stamps = counts[0] > 0 ? 1 : 0
  let gaps = 0
  for (let i = 1; i < counts.length; i++) {
    if (counts[i] > 0) stamps++
    if (stops[i - 1] < starts[i]) gaps++
  }
  return { stamps, gaps }
}

/** The places that describe some cells, with weights that add up to 1. */
export function placesOf(data: Cells): { place: Place; weight: number }[] {
  const cells = data.starts.length
  const counts = data.mode === 'measures' ? Infinity : Math.max(Math.round(sum(data.counts)), 1)
  const channels = isJoint(data) ? data.channels.length : 1
  const at = (kind: Kind, grain: number, weight = 1, size = Math.min(cells, counts)) => ({
    place: { kind, grain, size, cells, counts, channels },
    weight,
  })
  if (data.mode === 'measures' || data.mode === 'spills') {
    return [at('spills', Math.sqrt(Math.min(cells / counts, 1)))]
  }
  const binned = Math.log(counts / cells / channels)
  const { stamps, gaps } = data.mode === 'events' ? tallyEvents(data) : { stamps: 0, gaps: 0 }
  // Counts that were divided by a dispersion can be fewer than their stamps.
  const distinct = Math.min(stamps / counts, 1)
  // Good times that hold an event or none are bins in all but name. Jointly, so are full stamps.
  const unbinned = data.mode === 'bins' ? 0 : (1 - gaps / cells) * (channels > 1 ? distinct : 1)
  const events = data.windowed ? 'windowed' : 'events'
  const places =
    channels === 1
      ? [at(events, distinct, unbinned), at('bins', binned, 1 - unbinned)]
      : CHANNELS.flatMap((count, k) => {
          const share = interpolate(CHANNELS, channels, (node) => Number(node === k))
          return [
            at(`${events} in ${count}`, 1, share * unbinned),
            at(`bins in ${count}`, binned, share * (1 - unbinned)),
          ]
        })
  // The ends of good times are extra places to cut, most of all when events are few. The
  // numbers come from the cases with good times in `tooling/calibration`.
  const excess = 1 + Math.min((4 * gaps) / cells, 1) * (0.12 + 0.33 * Math.min(10 / cells, 1))
  return places.flatMap(({ place, weight }) =>
    weight > 0 ? [{ place: { ...place, excess }, weight }] : [],
  )
}

/** Says when the cells lie so far from anything simulated that `falseAlarm` is a guess. */
export function doubtCalibration(cells: Cells): string[] {
  const most = Math.max(...CHANNELS)
  if (!isJoint(cells) || cells.channels.length <= most) return []
  return [
    `\`falseAlarm\` is calibrated for up to ${most} channels, and only a rough guide for ${cells.channels.length}; group them into fewer bands.`,
  ]
}
