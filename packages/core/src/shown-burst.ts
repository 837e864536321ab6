// What the tables and the figures of a burst must agree on.
import type { Duration, NorrisPulse, PulseFit } from './burst'
import type { Interval } from './cells'
import { backgroundAt } from './profiles'
import type { Report } from './report'

/** However short a burst, this many cells of the data are shown on each side of it. */
const FEWEST_CELLS = 15

/**
 * The times that a figure shows unless told otherwise: a burst with the quiet beside it, or else all.
 * A logarithmic time axis has room for both the burst and the rest.
 * @internal
 */
export function defaultRange(report: Report, log?: string): Interval {
  const { input } = report
  const all = { start: input.start, stop: input.stop }
  if (report.command !== 'pulses' || report.episodes.length === 0 || log?.includes('x')) return all
  const { episodes, background } = report
  const [{ start }, { stop }] = [episodes[0], episodes[episodes.length - 1]]
  const cell = input.goodTimes.reduce((sum, one) => sum + one.stop - one.start, 0) / input.cells
  const side = Math.max((stop - start) / 2, FEWEST_CELLS * cell)
  // Quiet times that lie apart from the burst are reached for, unless that would make it a sliver.
  const reach = (distances: number[]) => {
    const nearest = distances.reduce((least, one) => Math.min(least, one), Infinity)
    return side + (nearest < 4 * side ? Math.max(nearest, 0) : 0)
  }
  const before = background.intervals.filter((one) => one.start < start)
  const after = background.intervals.filter((one) => one.stop > stop)
  return {
    start: Math.max(start - reach(before.map((one) => start - one.stop)), all.start),
    stop: Math.min(stop + reach(after.map((one) => one.start - stop)), all.stop),
  }
}

/**
 * Each doubt once, after the durations that it concerns: `T50, T90: There is little quiet time…`.
 * @internal
 */
export function listDoubts(durations: Record<string, Duration>): string[] {
  const concerned = new Map<string, string[]>()
  for (const [name, { doubts = [] }] of Object.entries(durations)) {
    for (const doubt of doubts) {
      concerned.set(doubt, [...(concerned.get(doubt) ?? []), name.toUpperCase()])
    }
  }
  return Array.from(concerned, ([doubt, names]) => `${names.join(', ')}: ${doubt}`)
}

/**
 * The mean of a fitted model over an interval, however much narrower its pulses are.
 * @internal
 */
export function meanOfFit(
  { pulses, background }: Extract<PulseFit, { converged: true }>,
  { start, stop }: Interval,
  magnitude = false,
): number {
  const at = (time: number) => backgroundAt(background, time)
  const level = (at(start) + 4 * at((start + stop) / 2) + at(stop)) / 6
  let area = 0
  for (const pulse of pulses) {
    const { peakTime, riseTime, decayTime } = pulse
    area += areaOfSide(pulse, riseTime, peakTime - stop, peakTime - start)
    area += areaOfSide(pulse, decayTime, start - peakTime, stop - peakTime)
  }
  return level + (magnitude ? -area : area) / (stop - start || 1)
}

/** The area under one side of a pulse, between two distances from its peak. */
function areaOfSide(pulse: NorrisPulse, scale: number, near: number, far: number): number {
  const { amplitude, peakedness } = pulse
  const from = Math.max(near / scale, 0)
  // Beyond this the pulse is under 1e-8 of its peak.
  const to = Math.min(far / scale, 19 ** (1 / peakedness))
  if (!(to > from)) return 0
  const parts = Math.ceil(64 * (to - from))
  const step = (to - from) / parts
  let sum = 0
  for (let k = 0.5; k < parts; k++) sum += Math.exp(-((from + k * step) ** peakedness))
  return amplitude * scale * step * sum
}
