// Time stamps from a coarse clock make flat data look uneven. These checks say when that can show.
import type { CountCells } from '@bayesblocks/core'
import type { Window } from '../exposure/windows'

/** An error in a cell's counts shows once its square is this share of their variance. */
const VISIBLE = 0.3

/**
 * The step of the clock behind sorted times, if it is so coarse that one step more or less would
 * show in a cell that is `length` long. That takes events that share their stamps.
 */
export function visibleStep(times: Float64Array, length: number, rate: number): number | undefined {
  let step = Infinity
  let shared = 0
  for (let i = 1; i < times.length; i++) {
    const gap = times[i] - times[i - 1]
    if (gap > 0) step = Math.min(step, gap)
    else shared++
  }
  const visible = shared > times.length / 10 && (rate * step) ** 2 > VISIBLE * rate * length
  return visible && step < Infinity ? Number(step.toPrecision(6)) : undefined
}

/** Warns of a window that cuts short, or stretches, the time of a stamp with many events. */
export function doubtEnds(stamps: Float64Array, windows: Window[]): string[] {
  const shows = (end: number, outermost: number, inward: number, { from, to }: Window) => {
    let next = outermost
    while (next >= from && next < to && stamps[next] === stamps[outermost]) next += inward
    const held = Math.abs(next - outermost)
    if (held < 4 || next < from || next >= to || !Number.isFinite(end)) return false
    const share = 0.5 + (stamps[outermost] - end) / (stamps[next] - stamps[outermost])
    return share < 2 && held * (share - 1 - Math.log(share)) > 1.5
  }
  const doubtful = windows.some(
    (w) => shows(w.start, w.from, 1, w) || shows(w.stop, w.to - 1, -1, w),
  )
  if (!doubtful) return []
  return [
    'Many events share each stamp, and the window does not end midway between two stamps; a short block at its end may be false.',
  ]
}

/** Warns of stamps that were meant to be equal, and were computed in different ways. */
export function doubtNearTies({ starts, stops, spans }: CountCells): string[] {
  const [start, stop] = [starts[0], stops[spans.length]]
  const rounding = 64 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(stop))
  // Chance alone would give fewer than one such pair.
  if (rounding * spans.length ** 2 > stop - start) return []
  let near = 0
  for (let i = 0; i < spans.length; i++) if (spans[i] < rounding) near++
  if (near < 5) return []
  return [
    `${near} pairs of stamps differ only in their last digits, which makes false spikes; round the times to their clock.`,
  ]
}
