import type { Cells } from '@bayesblocks/core'
import joint from './joint-penalties.json'
import { placesOf } from './kinds'
import plain from './penalties.json'
import { solvePenalty } from './solve'
import { interpolate, lookUp, type Table } from './table'

/** Past the table's largest size, the scale goes on rising as this power of the size. */
const GROWTH = 0.08
const LEAST_JOINT_SCALE = 0.11

/** The penalty at which flat data like these cells gives a change point with chance `falseAlarm`. */
export function penaltyFor(cells: Cells, falseAlarm: number): number {
  return penaltyAt(placesOf(cells), falseAlarm)
}

/**
 * Gives a `penaltyFor` for many like sets of cells, which solves once for those that stand alike.
 *
 * @internal
 */
export function penaltyFinder(falseAlarm: number): (cells: Cells) => number {
  const known = new Map<string, number>()
  return (cells) => {
    const places = placesOf(cells)
    const key = JSON.stringify(places)
    const penalty = known.get(key) ?? penaltyAt(places, falseAlarm)
    known.set(key, penalty)
    return penalty
  }
}

function penaltyAt(places: ReturnType<typeof placesOf>, falseAlarm: number): number {
  const falseBlocks = -Math.log1p(-falseAlarm)
  let penalty = 0
  for (const { place, weight } of places) {
    const table: Table = place.channels > 1 ? joint : plain
    const { grains, balances = [0] } = table.kinds[place.kind]
    const balance = Math.exp(interpolate(grains, place.grain, (g) => balances[g]))
    const beyond = Math.max(place.size / table.sizes[table.sizes.length - 1], 1)
    const scale =
      Math.exp(lookUp(table, place, falseAlarm)) * beyond ** GROWTH * (place.excess ?? 1)
    // With fewer counts than channels the formulas are no guide, so the penalty is kept high.
    const target =
      place.channels > 1
        ? Math.min(falseBlocks / Math.max(scale, LEAST_JOINT_SCALE), 0.4 * (place.cells - 1))
        : falseBlocks / scale
    penalty += weight * solvePenalty(place, balance, target)
  }
  return Math.ceil(penalty * 1e3) / 1e3
}
