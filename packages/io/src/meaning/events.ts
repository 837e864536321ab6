import {
  type ChannelBounds,
  type DeadTime,
  type EventDataset,
  OptionError,
  type SpillDataset,
} from '@bayesblocks/core'
import { numberOf } from '../keywords'
import type { Casting } from '../roles/roles'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import { unite } from '../time/intervals'
import { timeRatio } from '../units'
import type { Clock } from './clock'
import { listedBounds, nominalBounds, readEnergies } from './energies'
import { blankFills, statedFills } from './fills'
import { allFinite, dropGaps, type Gap, type Keep } from './gaps'
import { isNone, readChipTimes, readGoodTimes, statedWindow } from './good-times'
import { qualityGaps } from './quality'
import type { Timeline } from './timeline'

/** The part of a data set that its rows give. */
export type Rows<D> = Omit<D, 'format' | 'reading' | 'warnings'>

/** A longer TIMEDEL, in seconds, is the frame of a camera, which can hold many events. */
const LONGEST_TICK = 1e-3
const GBM_LAST_CHANNEL = 127

/** Reads each row as one event, or as one spill. */
export function readEvents(
  casting: Casting,
  clock: Clock,
  { times: all, order, repeats }: Timeline,
  mode: 'events' | 'spills',
): Rows<EventDataset> | Rows<SpillDataset> {
  const { roles, warnings } = casting
  const gaps: Gap[] = qualityGaps(casting)
  if (!order.allFinite) gaps.push(['having no time', (row) => !Number.isFinite(all[row])])
  const weights = roles.weight && weightsOf(casting, roles.weight)
  if (weights && !allFinite(weights))
    gaps.push(['having no weight', (row) => !Number.isFinite(weights[row])])
  const keep = dropGaps(all.length, [...repeats, ...gaps], warnings)
  const times = keep(all)
  const detectors = roles.detector && keep(labelsOf(roles.detector))
  const observed = readObserved(casting, clock, times, detectors)
  const goodTimes =
    observed.goodTimes ?? (isNone(casting) ? undefined : statedWindow(casting, clock, times))
  if (mode === 'spills') return { mode, times, ...(goodTimes && { goodTimes }) }

  const spectral = readSpectral(casting, keep)
  const deadTime = deadTimeOf(casting, spectral.channelBounds)
  const tick = tickOf(casting, clock)
  return {
    mode,
    times,
    ...(goodTimes && { goodTimes }),
    ...observed,
    ...spectral,
    ...(weights && { weights: keep(weights) }),
    ...(detectors && { detectors }),
    ...(deadTime && { deadTime }),
    ...(tick && { tick }),
  }
}

/** The good times that a file's tables give its events, and each chip's where they differ. */
export function readObserved(
  casting: Casting,
  clock: Clock,
  times: Float64Array,
  detectors?: Int32Array,
): Pick<EventDataset, 'goodTimes' | 'detectorGoodTimes'> {
  const chips = detectors && readChipTimes(casting, clock, times, detectors)
  const goodTimes = chips
    ? unite(chips.flatMap((chip) => chip.goodTimes))
    : readGoodTimes(casting, clock, times)
  const differ = chips?.some((chip) => JSON.stringify(chip.goodTimes) !== JSON.stringify(goodTimes))
  if (chips)
    casting.notes.push(
      `Judged each event by the good times of its own chip${differ ? '; while one is off, the exposure is less' : ''}.`,
    )
  return { ...(goodTimes && { goodTimes }), ...(differ && { detectorGoodTimes: chips }) }
}

/** The channel and energy of each event that is kept. */
export function readSpectral(
  casting: Casting,
  keep: Keep,
): Pick<EventDataset, 'channels' | 'energies' | 'channelBounds'> {
  const { channel } = casting.roles
  const energies = readEnergies(casting)
  const channelBounds = channel && (listedBounds(casting) ?? nominalBounds(casting))
  return {
    ...(channel && { channels: keep(labelsOf(channel)) }),
    ...(energies && { energies: keep(energies) }),
    ...(channelBounds && { channelBounds }),
  }
}

function weightsOf({ sheet }: Casting, field: Field): Float64Array {
  if (field.kind !== 'number' || field.size !== 1) {
    throw new OptionError(
      `\`weightColumn\` names ${labelOf(field)}, which does not hold one number for each event.`,
    )
  }
  const weights = field.numbers()
  blankFills(weights, statedFills(sheet))
  return weights
}

/** Whole-number labels such as channels, with −1 for those undefined. */
export function labelsOf(field: Field): Int32Array {
  if (field.labels) return field.labels()
  const values = field.numbers()
  const labels = new Int32Array(values.length)
  for (let i = 0; i < labels.length; i++)
    labels[i] = Number.isNaN(values[i]) ? -1 : Math.round(values[i])
  return labels
}

function tickOf({ profile }: Casting, clock: Clock): number | undefined {
  const step = profile.tick ?? clock.length('TIMEDEL') ?? 0
  return step > 0 && step * timeRatio(clock.frame.timeUnit, 's') < LONGEST_TICK ? step : undefined
}

/** The time lost after each event, which is longer in the last channel; or else the mean share. */
function deadTimeOf({ sheet, profile }: Casting, bounds?: ChannelBounds[]): DeadTime | undefined {
  const perEvent = numberOf(sheet, 'EVT_DEAD')
  if (perEvent !== undefined) {
    const high = numberOf(sheet, 'EVTDEDHI') ?? profile.overflowDeadTime
    const channel = bounds?.at(-1)?.channel ?? GBM_LAST_CHANNEL
    return { perEvent, ...(high !== undefined && { overflow: { channel, perEvent: high } }) }
  }
  const liveFraction = numberOf(sheet, 'DEADC') ?? numberOf(sheet, 'DTCOR') ?? 0
  return liveFraction > 0 && liveFraction <= 1 ? { liveFraction } : undefined
}
