import { allowOnly, OptionError } from '@bayesblocks/core'
import type { DataOptions } from '../options'

const SELECTING = ['from', 'to', 'channels', 'energy', 'detectors', 'origin'] as const

/** The options of `map`. */
export interface MapOptions
  extends Pick<DataOptions, 'file' | 'onProgress' | (typeof SELECTING)[number]> {
  /**
   * Where points could have been seen; others are left out. On the sky it is a range of longitude
   * and one of latitude, in degrees, and `[350, 10]` reaches across 0. By default the file's own
   * field, if the points fill it, or else their hull.
   */
  window?: { x: [low: number, high: number]; y: [low: number, high: number] }
  /** The chance that a flat field gives more than one region; 0.05 by default. */
  falseAlarm?: number
  /** The charge for each region, in place of `falseAlarm`. */
  penalty?: number
  /** The charge for each cell's width of boundary. */
  boundaryPenalty?: number
}

const OWN = ['file', 'onProgress', 'window', 'falseAlarm', 'penalty', 'boundaryPenalty']

export function checkMapOptions(options: MapOptions): void {
  allowOnly(options, [...SELECTING, ...OWN], 'a map')
  const { window, origin, from, to } = options
  const isRange = (ends: unknown) =>
    Array.isArray(ends) && ends.length === 2 && ends.every(Number.isFinite) && ends[0] !== ends[1]
  if (window !== undefined && !(isRange(window?.x) && isRange(window.y))) {
    throw new OptionError(
      '`window` must be two ranges, of x and of y, each with two different ends.',
    )
  }
  if (window && window.y[0] > window.y[1]) {
    throw new OptionError(`\`window\` has y from ${window.y.join(' to ')}; give the lower first.`)
  }
  if (origin !== undefined && from === undefined && to === undefined) {
    throw new OptionError(
      'In a map `origin` serves only `from` and `to`; add one, or leave it out.',
    )
  }
}
