import type { Cells } from '@bayesblocks/core'
import joint from './joint-odds.json'
import { placesOf } from './kinds'
import plain from './odds.json'
import { roughLogOdds } from './solve'
import { lookUp, type Table } from './table'

/** The odds, in the limit form, that flat data like these cells reach with chance `falseAlarm`. */
export function priorOddsFor(cells: Cells, falseAlarm: number): number {
  let logOdds = 0
  for (const { place, weight } of placesOf(cells)) {
    const table: Table = place.channels > 1 ? joint : plain
    // The odds of measures are those of large spills over the root of the spill.
    const counts = cells.mode === 'measures' ? place.cells : place.counts
    const rough = roughLogOdds({ ...place, counts }, falseAlarm)
    const odds = Math.exp(lookUp(table, place, falseAlarm) + rough)
    // A few counts in bins give only a few values of the odds, so the threshold keeps clear of them.
    const margin = place.kind === 'bins' ? Math.exp(0.7 / place.counts) : 1
    // Where the excess matters, false alarms fall faster than the odds rise.
    const allowance = (place.excess ?? 1) ** 0.7
    // In bins sparser than any simulated, the empty ones at each end still add a harmonic sum.
    const sparser = Math.max(table.kinds[place.kind].grains[0] - place.grain, 0)
    logOdds += weight * Math.log(margin * allowance * odds + 2 * sparser)
  }
  return Number(Math.exp(logOdds).toPrecision(4))
}
