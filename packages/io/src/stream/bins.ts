import type { Row } from './order'

/** @internal */
export interface StreamBin {
  start: number
  stop: number
  counts: number
  exposure: number
}

const REMEMBERED = 7

/**
 * Makes bins of rows in time order. Without a stop or a width, a bin is as wide as the median of the
 * last few steps, so a missing row is a gap; the first row then waits for the second.
 */
export function createBinner(isStart: boolean, onBin: (bin: StreamBin, line: number) => void) {
  const steps: number[] = []
  let usual = Number.NaN
  let previous: Row | undefined
  let edge = -Infinity

  function emit(row: Row, width: number): void {
    const from = isStart ? row.time : row.time - width / 2
    const stop = row.stop > row.time ? row.stop : from + width
    const start = from < edge + 1e-6 * width ? edge : from
    const live = Number.isNaN(row.fraction) ? width : width * row.fraction
    const exposure = Number.isNaN(row.exposure) ? live : row.exposure
    edge = Math.max(edge, stop)
    if (exposure > 0) onBin({ start, stop, counts: row.counts, exposure }, row.line)
  }

  return (row: Row): void => {
    const stated = row.stop > row.time ? row.stop - row.time : row.width
    if (stated > 0) emit(row, stated)
    else if (previous) {
      const step = row.time - previous.time
      if (steps.push(step) > REMEMBERED) steps.shift()
      if (!(Math.abs(step - usual) < 1e-6 * usual)) {
        usual = steps.toSorted((a, b) => a - b)[(steps.length - 1) >> 1]
      }
      if (steps.length === 1) emit(previous, usual)
      emit(row, usual)
    }
    previous = row
  }
}
