/** The numbers on one line of a stream. Those that it does not have are NaN. */
export interface Row {
  line: number
  time: number
  stop: number
  counts: number
  exposure: number
  fraction: number
  width: number
}

/** A step of this many usual ones waits for the next line to bear it out. */
const LEAP = 16
/** After this many lines in a row that are late, but in order, it is the clock that went back. */
const RESET = 32

interface Listener {
  accept(row: Row): void
  reject(line: number, reason: string): void
  restart(row: Row): void
}

/** Passes on rows in time order, at once unless they leap ahead. Only events may share a time. */
export function createOrder(allowsTies: boolean, { accept, reject, restart }: Listener) {
  let last = -Infinity
  let usual = 0
  let steps = 0
  let held: Row | undefined
  let late = 0
  let lastLate = -Infinity

  const endOf = (row: Row): number => (Number.isNaN(row.stop) ? row.time : row.stop)

  function follows(row: Row, end: number): boolean {
    // Printed edges may overlap by their rounding.
    if (row.stop > row.time) return row.time >= end - 0.02 * (row.stop - row.time)
    return allowsTies ? row.time >= end : row.time > end
  }

  function pass(row: Row): void {
    const step = endOf(row) - (last === -Infinity ? row.time : last)
    if (step > 0) {
      steps = Math.min(steps + 1, 64)
      usual += ((usual > 0 ? Math.min(step, LEAP * usual) : step) - usual) / steps
    }
    last = endOf(row)
    accept(row)
  }

  function push(row: Row): void {
    if (!follows(row, last)) {
      late = row.time >= lastLate ? late + 1 : 1
      lastLate = row.time
      // A clock that is stuck has not gone back.
      if (late < RESET || row.time === last) {
        reject(row.line, `The time ${row.time} does not come after ${last}.`)
        return
      }
      end()
      last = -Infinity
      restart(row)
    }
    late = 0
    if (held && !follows(row, endOf(held))) {
      reject(held.line, `The time ${endOf(held)} is ahead of the next line's, ${row.time}.`)
      held = undefined
    }
    end()
    const isFirstBin = last === -Infinity && row.stop > row.time
    if (isFirstBin || endOf(row) - last <= LEAP * usual) pass(row)
    else held = row
  }

  function end(): void {
    if (held) pass(held)
    held = undefined
  }

  return { push, end }
}
