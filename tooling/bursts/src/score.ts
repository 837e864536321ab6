import type { Duration } from '@bayesblocks/core'
import { analyse, type Entry } from './corpus'

/** A burst in which no pulse was found has no durations, and misses by every measure. */
export interface Outcome {
  entry: Entry
  t90?: Duration
  t50?: Duration
}

export function outcomeOf(entry: Entry): Outcome {
  const { t90, t50 } = analyse(entry).durations
  return { entry, t90, t50 }
}

const ratio = ({ entry, t90 }: Outcome) => (t90?.value ?? 0) / entry.t90
const isWithin = (share: number) => (one: Outcome) => Math.abs(ratio(one) - 1) <= share
const isDoubted = ({ t90 }: Outcome) => Boolean(t90?.doubts?.length)
const shareOf = (some: Outcome[], holds: (one: Outcome) => boolean) =>
  some.filter(holds).length / some.length

/** The share of some bursts that meets each test. */
export function score(all: Outcome[]) {
  const timed = all.filter(({ entry }) => entry.t50 > 0)
  const halfWithin = (share: number) =>
    shareOf(timed, ({ entry, t50 }) => Math.abs((t50?.value ?? 0) / entry.t50 - 1) <= share)
  return {
    'T90 within 10%': shareOf(all, isWithin(0.1)),
    'T90 within 30%': shareOf(all, isWithin(0.3)),
    'T90 off more than twofold': shareOf(all, (one) => ratio(one) > 2 || ratio(one) < 0.5),
    'T50 within 10%': halfWithin(0.1),
    'T50 within 30%': halfWithin(0.3),
    'Two joint sigmas reach the catalogue': shareOf(
      all,
      ({ entry, t90 }) =>
        t90 !== undefined &&
        Math.abs(t90.value - entry.t90) <= 2 * Math.hypot(t90.error, entry.t90Error),
    ),
    'Our error is under 20%': shareOf(
      all,
      ({ t90 }) => t90 !== undefined && t90.error < 0.2 * t90.value,
    ),
    'Misses beyond 30% that carry a doubt': shareOf(
      all.filter((one) => !isWithin(0.3)(one)),
      isDoubted,
    ),
    'Others that carry a doubt': shareOf(all.filter(isWithin(0.3)), isDoubted),
  }
}
