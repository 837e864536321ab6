import type { Row } from './order'

/** @internal */
export interface StreamBin {
  start: number
  stop: number
  counts: number
  exposure: number
}

interface Listener {
  bin(bin: StreamBin, line: number): void
  warn(warning: string): void
}

const REMEMBERED = 7
const AVERAGED = 256
/** The share of a width by which rounded times may put a step off. */
const ROUNDING = 0.25

/**
 * Makes bins of rows in time order. Without a stop or a width, a bin is as wide as the mean of the
 * usual steps, so a missing row is a gap; the first row then waits for the second.
 */
export function createBinner(isStart: boolean, listener: Listener) {
  const steps: number[] = []
  let usual = Number.NaN
  let averaged = 0
  let hasWarned = false
  let previous: Row | undefined
  let edge = -Infinity

  function emit(row: Row, width: number, slack: number): void {
    const from = isStart ? row.time : row.time - width / 2
    const stop = row.stop > row.time ? row.stop : from + width
    const start = from < edge + slack * width ? edge : from
    const live = Number.isNaN(row.fraction) ? width : width * row.fraction
    const exposure = Number.isNaN(row.exposure) ? live : row.exposure
    edge = Math.max(edge, stop)
    if (exposure > 0) listener.bin({ start, stop, counts: row.counts, exposure }, row.line)
  }

  const isNear = (step: number, widths: number) =>
    Math.abs(step - widths * usual) <= ROUNDING * usual

  /** Learns the width from one more step. The median of the last few overrules the mean. */
  function learn(step: number, line: number): void {
    if (steps.push(step) > REMEMBERED) steps.shift()
    if (isNear(step, 1)) {
      usual += (step - usual) / Math.min(++averaged, AVERAGED)
      return
    }
    const median = steps.toSorted((a, b) => a - b)[(steps.length - 1) >> 1]
    const hasChanged = !isNear(median, 1)
    const skipsBins = step > usual && isNear(step, Math.round(step / usual))
    if (steps.length > 1 && (hasChanged || !skipsBins) && !hasWarned) {
      hasWarned = true
      listener.warn(
        `Line ${line}: The times do not rise in even steps, so the bins' widths are guessed and an alert may be false; give columns named start and stop, or set \`mode\` to events.`,
      )
    }
    if (hasChanged) [usual, averaged] = [median, 1]
  }

  return (row: Row): void => {
    const stated = row.stop > row.time ? row.stop - row.time : row.width
    if (stated > 0) emit(row, stated, 1e-6)
    else if (previous) {
      learn(row.time - previous.time, row.line)
      if (steps.length === 1) emit(previous, usual, ROUNDING)
      emit(row, usual, ROUNDING)
    }
    previous = row
  }
}
