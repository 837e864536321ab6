import type { Interval } from '@bayesblocks/core'
import type { Clock } from './clock'
import { magnitude, significant } from './numbers'

/** A level that holds over an interval. */
export interface Step extends Interval {
  height: number
  /** In place of `height`, where it only rises or only falls. */
  heightAt?(time: number): number
}

interface ChartOptions {
  range: Interval
  clock: Clock
  /** The titles of the two axes. */
  height: string
  time: string
  /** The bottom of the vertical axis; by default the lowest step. */
  floor?: number
  /** The top of the vertical axis; by default the highest step. Steps above it are marked. */
  ceiling?: number
  /** Whether the least is at the top, as for magnitudes. */
  reversed?: boolean
  /** The columns of the terminal. */
  width: number
}

const ROWS = 8
const EIGHTHS = ' ▁▂▃▄▅▆▇█'
const SHADE = '░'
const ABOVE = '▲'
const LEGEND = [
  [SHADE, 'the range of levels within one column'],
  [ABOVE, 'off the scale'],
]

/**
 * A filled chart of steps. Where several share a column, it is solid up to the lowest and shaded up
 * to the highest, so that neither a short burst nor a short dip is averaged away.
 */
export function renderChart(given: Step[], options: ChartOptions): string {
  const { range, clock, width } = options
  const sign = options.reversed ? -1 : 1
  const steps = given.map((step) => ({
    ...step,
    heightAt: (time: number) => sign * (step.heightAt?.(time) ?? step.height),
  }))
  const ends = steps.flatMap(({ start, stop, heightAt }) => [heightAt(start), heightAt(stop)])
  const top = options.ceiling ?? ends.reduce((most, height) => Math.max(most, height), -Infinity)
  const floor = options.floor ?? ends.reduce((least, height) => Math.min(least, height), top)
  const digits = 3 + Math.max(magnitude(top) - magnitude(top - floor), 0)
  const [topLabel, floorLabel] = [top, floor].map((x) =>
    significant(sign * x, Math.min(digits, 17)),
  )
  const margin = Math.max(topLabel.length, floorLabel.length) + 2
  const columns = Math.max(width - margin - 3, 16)

  // Every step is at least an eighth high, so that a blank column means no data.
  const level = (height: number) =>
    height > top
      ? 8 * ROWS + 1
      : 1 + Math.round(((height - floor) / (top - floor || 1)) * (8 * ROWS - 1))
  const { lows, highs } = spread(steps, range, columns, level)

  const lines = [`${' '.repeat(margin + 2)}${options.height}`]
  for (let row = ROWS - 1; row >= 0; row--) {
    const label = row === ROWS - 1 ? topLabel : row === 0 ? floorLabel : ''
    const cells = highs.map((high, i) => drawCell(lows[i], high, 8 * row))
    lines.push(`${label.padStart(margin)} ${label ? '┤' : '│'}${cells.join('')}`.trimEnd())
  }
  const legend = LEGEND.filter(([mark]) => lines.slice(1).some((line) => line.includes(mark)))
  const [first, last] = [clock.time(range.start), clock.time(range.stop)]
  const room = columns - first.length - last.length
  const middle = ` ${options.time} `.padStart((room + options.time.length) / 2).padEnd(room)
  lines.push(
    `${' '.repeat(margin)} └${'─'.repeat(columns)}`,
    `${' '.repeat(margin + 2)}${first}${middle}${last}`,
    ...legend.map((entry) => `${' '.repeat(margin + 2)}${entry.join(' ')}`),
  )
  return lines.join('\n')
}

/** The lowest and highest level in each column. A step too short for a column still gets one. */
function spread(
  steps: Required<Step>[],
  range: Interval,
  columns: number,
  level: (height: number) => number,
) {
  const lows = new Array<number>(columns).fill(Infinity)
  const highs = new Array<number>(columns).fill(0)
  const position = (time: number) => ((time - range.start) / (range.stop - range.start)) * columns
  const timeAt = (column: number) => range.start + (column / columns) * (range.stop - range.start)
  for (const { start, stop, heightAt } of steps) {
    let [first, end] = [Math.round(position(start)), Math.round(position(stop))]
    if (end <= first) {
      first = Math.min(Math.floor(position(start / 2 + stop / 2)), columns - 1)
      end = first + 1
    }
    for (let i = first; i < end; i++) {
      const sides = [i === first ? start : timeAt(i), i === end - 1 ? stop : timeAt(i + 1)]
      const levels = sides.map((time) => level(heightAt(time)))
      lows[i] = Math.min(lows[i], ...levels)
      highs[i] = Math.max(highs[i], ...levels)
    }
  }
  return { lows, highs }
}

/** The character whose bottom is at level `base`. Levels count eighths of a row. */
function drawCell(low: number, high: number, base: number): string {
  if (high > 8 * ROWS && base === 8 * (ROWS - 1)) return ABOVE
  const fill = (level: number) => EIGHTHS[Math.min(Math.max(level - base, 0), 8)]
  if (high - low < 4) return fill(high)
  const highest = base < high && high <= base + 8
  return low >= base + 8 || high <= base || (low > base && !highest) ? fill(low) : SHADE
}
