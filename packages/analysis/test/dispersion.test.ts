import { fromBins } from '@bayesblocks/adapters'
import { findPulses, fitPulses, measureDurations, measureLags } from '@bayesblocks/pulses'
import {
  findChangePoint,
  iterativeBlocks,
  optimalBlocks,
  posteriorBlocks,
} from '@bayesblocks/segmenter'
import { simulateBins } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'

const channels = [0, 1].map((c) => {
  const pulse = { peakTime: 20 + c / 2, amplitude: 400, riseTime: 1, decayTime: 3, peakedness: 1.5 }
  const shape = { start: 0, stop: 60, background: 200, pulses: [pulse] }
  return simulateBins(shape, { seed: c + 1, bins: 300 })
})

/** The same photons, each counted `gain` times. */
function counted(gain: number) {
  const parts = channels.map(({ counts }, c) => ({
    name: `${c}`,
    counts: counts.map((n) => gain * n),
  }))
  const counts = parts[0].counts.map((n, i) => n + parts[1].counts[i])
  const { starts, stops } = channels[0]
  return { ...fromBins({ starts, stops, counts, channels: parts }), dispersion: gain }
}
const [once, eightfold] = [counted(1), counted(8)]

test.each([optimalBlocks, iterativeBlocks, posteriorBlocks])(
  'photons counted eight times, with that dispersion, keep their blocks: %o',
  (search) => {
    for (const joint of [false, true]) {
      const [a, b] = [once, eightfold].map((cells) => search(cells, { joint }))
      expect(b.boundaries).toEqual(a.boundaries)
      expect(b.blocks[1].rateError).toBeCloseTo(8 * a.blocks[1].rateError, 6)
    }
  },
)

test('and their odds, significance, durations, fit and lags', () => {
  const [a, b] = [once, eightfold].map((cells) => {
    const { blocks } = optimalBlocks(cells)
    const burst = findPulses(cells, blocks)
    const { fit } = fitPulses(cells, burst)
    return [
      findChangePoint(cells).log10Odds,
      burst.pulses[0].significance,
      burst.background.rateError / cells.dispersion,
      measureDurations(cells, burst).durations.t90.error,
      fit.converged ? fit.chiSquare : Number.NaN,
      measureLags(cells, blocks).lags[0].error,
    ]
  })
  for (const [k, value] of a.entries()) expect(b[k] / value).toBeCloseTo(1, 3)
})
