// The reasons why a duration may be wrong, each with the option that would settle it.
import type { Background, Burst, Cells, Duration } from '@bayesblocks/core'
import type { Alternative } from './background/find'
import { netIn } from './net'
import { hullOf, lengthOf, totalLength } from './pieces'
import { isUnresolved, timeOf } from './running'

/** The same duration, by another fair choice. */
export interface Rival {
  differs: Alternative['differs']
  value: number
}

/** A duration that may be off by this factor is of little use in a catalogue. */
const SERIOUS = 1.4
/** A fluence is seldom known better than to this share. */
const SLIVER = 0.02
/** Under this many burst lengths of quiet data on one side, a slope under the burst would not show. */
const ENOUGH_QUIET = 0.1
/** A background that is off by this share of the fluence moves T90's marks by more than they hold. */
const WIGGLY = 0.1

export function findDoubts(
  cells: Cells,
  burst: Burst & { total: number },
  { value, start, error, share }: Duration & { share: number },
  rivals: Rival[],
): string[] {
  const { background, episodes, pulses, total } = burst
  const doubts: string[] = []
  const isSerious = (other: number) => Math.max(other / value, value / other) > SERIOUS
  const jump = (differs: Rival['differs']) => {
    const values = rivals.filter((rival) => rival.differs === differs).map((rival) => rival.value)
    const [farthest] = values.sort(
      (a, b) => Math.abs(Math.log(b / value)) - Math.abs(Math.log(a / value)),
    )
    return isSerious(farthest) ? change(farthest / value) : undefined
  }

  const hull = hullOf(episodes)
  const quiet = {
    before: totalLength(background.intervals.filter(({ stop }) => stop <= start)),
    after: totalLength(background.intervals.filter((one) => one.start >= start + value)),
  }
  const lacking = Object.entries(quiet).filter(([, length]) => length < ENOUGH_QUIET * value)
  if (background.kind !== 'none' && lacking.length > 0) {
    doubts.push(
      `There is little quiet time ${lacking.map(([side]) => side).join(' and ')} the burst, so the background under it is a guess; state \`background\`, or give a longer stretch of data.`,
    )
  }
  const curved = jump('background')
  if (curved) {
    doubts.push(
      `The background could curve or lie otherwise under the burst, which makes it ${curved}; state \`background\`.`,
    )
  } else if (wiggle(cells, background, value) > WIGGLY * total) {
    doubts.push(
      'The quiet data wander about the background by a fair part of the burst, so some of it may be background; state `background` closer in.',
    )
  }
  const cut = jump('extent')
  if (cut) {
    doubts.push(
      `Another fair end to the burst, with more or less of its faint emission, makes it ${cut}; set the ends with \`from\` and \`to\`.`,
    )
  }

  const outer = (1 - share) / 2
  const sliver = Math.min(SLIVER, outer / 2)
  const sides = [
    ['precursor or rise', outer, -1],
    ['tail or late pulse', 1 - outer, 1],
  ] as const
  for (const [what, fraction, sign] of sides) {
    const at = (shift: number) => timeOf(cells, burst, (fraction + shift) * total)
    if (![-sliver, sliver].some((shift) => isSerious(value + sign * (at(shift) - at(0))))) continue
    doubts.push(
      `A faint ${what} lies near the ${percent(fraction)} mark, so a few counts could move that far; compare other shares with \`percent\`, or cut it off with \`${sign < 0 ? 'from' : 'to'}\`.`,
    )
  }

  const { missing } = netIn(cells, background, { start, stop: start + value })
  const isCut = pulses.some((pulse) => pulse.truncated && pulse.netCounts > sliver * total)
  if (isCut || missing > 0.02 * lengthOf(hull)) {
    doubts.push(
      'A gap or an end of the data hides part of the burst; widen `from` and `to`, or give data that cover it.',
    )
  }
  if (isUnresolved(cells, { value, start, error })) {
    doubts.push(
      'It is under two steps of the data, which hide its true length; give finer data, or leave out `bins`, `binWidth` or `spill`.',
    )
  }
  if (doubts.length === 0 && error > (SERIOUS - 1) * value) {
    doubts.push(
      'The burst is too faint for its ends to show; `energy` or `channels` can pick a band where it is clearer.',
    )
  }
  return doubts
}

/** The net counts, beyond noise, that quiet stretches of some length typically hold. */
function wiggle(cells: Cells, background: Background, length: number): number {
  const excess = background.intervals.flatMap(({ start, stop }) => {
    const count = Math.min(Math.floor((stop - start) / length), 10)
    return Array.from({ length: count }, (_, k) => {
      const { net, variance } = netIn(cells, background, {
        start: start + k * length,
        stop: start + (k + 1) * length,
      })
      return net ** 2 - 2 * variance
    })
  })
  return Math.sqrt(Math.max(excess.reduce((a, b) => a + b, 0) / excess.length, 0))
}

const percent = (share: number) => `${Number((100 * share).toPrecision(3))}%`

function change(ratio: number): string {
  if (ratio >= 2) return `${Number(ratio.toPrecision(2))} times as long`
  return `${Math.round(100 * Math.abs(ratio - 1))}% ${ratio > 1 ? 'longer' : 'shorter'}`
}
