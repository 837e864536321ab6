import {
  allowOnly,
  type OnProgress,
  OptionError,
  type RegionMap,
  type Window,
} from '@bayesblocks/core'
import { describe } from './describe'
import { BOUNDARY_PENALTY, calibratedPenalty, FEWEST_CELLS, kindOf } from './penalty'
import type { Points } from './points'
import { discountRim } from './rim'
import { search } from './search'
import type { Sites } from './sites'
import { tessellate } from './tessellate'

export interface RegionOptions {
  /** The chance that a flat field gives more than one region: 0.05 by default. It sets `penalty`. */
  falseAlarm?: number
  /** The charge for each region, in log likelihood, in place of `falseAlarm`. */
  penalty?: number
  /** The charge for each cell's width of boundary: 0.3 by default, where `falseAlarm` is calibrated. */
  boundaryPenalty?: number
  /** Where points could have been seen. By default their hull, slightly widened. */
  window?: Window
  onProgress?: OnProgress
}

const OPTIONS = ['falseAlarm', 'penalty', 'boundaryPenalty', 'window', 'onProgress']

/**
 * Divides a window into regions of constant density: connected sets of the points' Voronoi cells, each
 * worth N ln(N/A), less a charge for each region and for boundary. Merging and moves of single cells
 * give a good partition, not a proven optimum, in about O(n log n) time. The order of the points does
 * not matter.
 *
 * @throws InputError for fewer than three points, points on one line, a position that is not finite,
 *   or one outside `window`; OptionError for a bad option.
 * @example
 * const { regions, labels } = findRegions({ x, y }, { window: { x: [0, 1], y: [0, 1] } })
 * regions[0].density // the highest
 */
export function findRegions(points: Points, options: RegionOptions = {}): RegionMap {
  checkOptions(options)
  const { falseAlarm = 0.05, boundaryPenalty = BOUNDARY_PENALTY, onProgress } = options
  const tessellation = tessellate(points, options.window, (done) => onProgress?.(0.35 * done))
  onProgress?.(0.35)
  const { cells, sites, window } = tessellation
  const penalty = options.penalty ?? calibratedPenalty(kindOf(tessellation), falseAlarm)
  const partition = search(discountRim(cells), { penalty, boundaryPenalty }, (done) =>
    onProgress?.(0.35 + 0.6 * done),
  )
  const found = describe(points, tessellation, partition)
  const calibrated = options.penalty === undefined && boundaryPenalty === BOUNDARY_PENALTY
  onProgress?.(1)
  return {
    ...found,
    window,
    method: {
      name: 'merging',
      ...(calibrated && { falseAlarm }),
      penalty,
      boundaryPenalty,
      exact: false,
    },
    warnings: listWarnings(sites, options),
  }
}

function checkOptions(options: RegionOptions): void {
  allowOnly(options, OPTIONS, 'regions')
  const { falseAlarm, penalty } = options
  if (
    falseAlarm !== undefined &&
    !(Number.isFinite(falseAlarm) && falseAlarm > 0 && falseAlarm < 1)
  ) {
    throw new OptionError(`\`falseAlarm\` is ${falseAlarm}, but it must be between 0 and 1.`)
  }
  if (falseAlarm !== undefined && penalty !== undefined) {
    throw new OptionError('`falseAlarm` sets `penalty`; give only one of them.')
  }
  for (const name of ['penalty', 'boundaryPenalty'] as const) {
    const charge = options[name]
    if (charge !== undefined && !(Number.isFinite(charge) && charge >= 0)) {
      throw new OptionError(`\`${name}\` is ${charge}, but it must be a finite number, 0 or more.`)
    }
  }
}

function listWarnings(sites: Sites, options: RegionOptions): string[] {
  const { falseAlarm = 0.05, penalty, boundaryPenalty = BOUNDARY_PENALTY } = options
  const warnings: string[] = []
  if (penalty === undefined) {
    if (boundaryPenalty !== BOUNDARY_PENALTY) {
      warnings.push(
        `False alarms are calibrated for a \`boundaryPenalty\` of ${BOUNDARY_PENALTY}; at ${boundaryPenalty} they are ${boundaryPenalty < BOUNDARY_PENALTY ? 'more' : 'less'} frequent than \`falseAlarm\` says.`,
      )
    }
    if (falseAlarm < 0.002 || falseAlarm > 0.3) {
      warnings.push(
        `\`falseAlarm\` is calibrated from 0.002 to 0.3; the penalty for ${falseAlarm} is extrapolated.`,
      )
    }
    if (sites.counts.length < FEWEST_CELLS) {
      warnings.push(
        `False alarms are calibrated from ${FEWEST_CELLS} positions up, and there are only ${sites.counts.length}.`,
      )
    }
  }
  if (sites.blurred > 0) {
    warnings.push(
      `Positions closer than a billionth of the window share a cell, as ${sites.blurred} of these do; look for a far outlier, or too wide a window.`,
    )
  }
  return warnings
}
