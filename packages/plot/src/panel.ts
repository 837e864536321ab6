import type { Interval, ReportInput } from '@bayesblocks/core'
import * as Plot from '@observablehq/plot'
import type { Theme } from './theme'
import type { TimeAxis } from './time-axis'
import { type Box, LIFT, type Point } from './trace'
import type { Units } from './units'

/** An entry of the legend. */
export interface Key {
  label: string
  colour: string
  shape: 'line' | 'dashes' | 'area' | 'dot' | 'up' | 'down' | 'arrow' | 'break'
  /** A result, which comes ahead of the other entries. */
  leads?: true
}

/** Marks, and what the legend says of them. */
export interface Layer {
  marks: Plot.Markish
  key?: Key
}

/** One frame of a figure. Without an `x` of its own it lies on the time axis. */
export interface Panel {
  height: number
  x?: Plot.ScaleOptions
  y: Plot.ScaleOptions
  layers: Layer[]
  /** Written above it. */
  name?: string
  /** What the pointer shows, at places on the panel's scales. */
  tips(): { x: number; y: number; text: string }[]
}

/** What every panel of a figure is drawn with. */
export interface Scene {
  input: ReportInput
  axis: TimeAxis
  units: Units
  theme: Theme
  /** The pixels along the axis. */
  length: number
  logY: boolean
}

/** The extent of a vertical axis. */
export type Domain = [low: number, high: number]

/** A domain that holds all of `heights` with room to spare; from 0 if they come near it. */
export function domainOf(heights: number[], log = false): Domain {
  const usable = heights.filter((height) => Number.isFinite(height) && (!log || height > 0))
  if (usable.length === 0) return log ? [0.1, 10] : [0, 1]
  const low = usable.reduce((a, b) => Math.min(a, b))
  const high = usable.reduce((a, b) => Math.max(a, b))
  if (log) {
    const room = Math.max((high / low) ** 0.06, 1.1)
    return [low / room, high * room]
  }
  const room = 0.08 * (high - low || Math.abs(high) || 1)
  return [low >= 0 && low < high / 4 ? 0 : low - room, high + room]
}

/** Makes the marks of one panel. Each is a single path, which keeps the figure small. */
export function pens({ axis }: Scene, [low, high]: Domain, log = false) {
  const room = log ? (high / low) ** 0.03 : 0.03 * (high - low)
  const [floor, ceiling] = log ? [low / room, high * room] : [low - room, high + room]
  const within = (height: number) => Math.min(Math.max(height, floor), ceiling)
  const x = ([time]: number[]) => axis.x(time)

  const line = (points: Point[], stroke: string, style: Plot.LineOptions = {}) =>
    Plot.line(points, { x, y: (point) => within(point[1]), stroke, clip: true, ...style })

  const area = (boxes: Box[], fill: string, fillOpacity = 1) => {
    const corners = boxes.flatMap(({ start, stop, low, high }, i) => [
      ...(start > boxes[i - 1]?.stop ? [[...LIFT, Number.NaN]] : []),
      [start, within(low), within(high)],
      [stop, within(low), within(high)],
    ])
    return Plot.areaY(corners, { x, y1: '1', y2: '2', fill, fillOpacity, clip: true })
  }

  return {
    line,
    area,
    /** Shades the whole height of each interval. */
    shade: (intervals: Interval[], fill: string, opacity: number) =>
      area(
        intervals.map(({ start, stop }) => ({ start, stop, low: floor, high: ceiling })),
        fill,
        opacity,
      ),
    /** An upright stroke for each box. One of no height is a dot. */
    bars: (boxes: Box[], stroke: string, strokeWidth: number) =>
      line(
        boxes.flatMap(({ start, low, high }): Point[] => [[start, low], [start, high], LIFT]),
        stroke,
        { strokeWidth },
      ),
  }
}

/** Veils the gaps in the data, so that a line that crosses one is faint there. */
export function gapLayers(scene: Scene, domain: Domain, log = false): Layer[] {
  const { axis, input, theme, length } = scene
  // A stretch of data between two gaps must stay in sight, however short it is.
  const margin = 1.5 / length
  const gaps = input.goodTimes.slice(1).flatMap(({ start }, i) => {
    const from = Math.max(axis.share(input.goodTimes[i].stop) + margin, 0)
    const to = Math.min(axis.share(start) - margin, 1)
    const seen = (to - from) * axis.columns >= 1
    return seen ? [{ start: axis.timeAt(from), stop: axis.timeAt(to) }] : []
  })
  if (gaps.length === 0) return []
  const marks = pens(scene, domain, log).shade(gaps, theme.gap, 0.75)
  return [{ marks, key: { label: 'no data', colour: theme.gap, shape: 'area' } }]
}
