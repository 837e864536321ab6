// Flat data gives a first split when its odds reach the prior odds, so those are its quantiles.
import { roughLogOdds } from '../../../packages/segmenter/src/calibration/solve'
import { evidenceFor } from '../../../packages/segmenter/src/evidence'
import { bestSplit } from '../../../packages/segmenter/src/split'
import { sum } from '../../../packages/segmenter/src/sums'
import type { Family } from './families'
import type { Random } from './flat'

/** Makes what `roughLogOdds` lacks of a family's quantiles, by size and false-alarm rate. */
export function oddsTable(joint: boolean) {
  const sizes = joint ? [2, 5, 10, 30, 100, 500] : [1, 2, 3, 5, 10, 30, 100, 500]
  const falseAlarms = [...(joint ? [] : [0.001]), 0.01, 0.05, 0.1, 0.5]
  const trials = joint ? 1e4 : 4e4
  const calibrate = (family: Family, random: Random) => ({
    values: sizes.map((size) => {
      const draw = (family.oddsSource ?? family.source)(size, random)
      const scaled = new Float64Array(trials).map(() => {
        const cells = draw()
        const { length } = cells.counts
        const { logOdds } = bestSplit(evidenceFor(cells), 0, length, new Float64Array(length))
        return logOdds - 0.5 * Math.log(sum(cells.counts))
      })
      scaled.sort().reverse()
      const oneCount = { ...family.placeOf(size), counts: 1 }
      return falseAlarms.map((p) => scaled[Math.floor(p * trials)] - roughLogOdds(oneCount, p))
    }),
  })
  return { sizes, falseAlarms, calibrate }
}
