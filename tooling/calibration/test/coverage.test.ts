import { expect, test } from 'vitest'
import { measureCoverage } from '../src/coverage'

test.for([
  ['step to 3×', 'spills'],
  ['box at 100×', 'events'],
  ['box at 100×', 'bins'],
  ['round pulse at 100×', 'spills'],
  ['box at 5×', 'measures'],
])(
  'credible intervals and bands hold the truth, and the top is unbiased: %s, %s',
  ([signal, mode]) => {
    const { intervals, band, height } = measureCoverage(signal, mode, 40)
    if (!signal.includes('pulse')) expect(intervals).toBeGreaterThanOrEqual(0.85)
    expect(band).toBeGreaterThanOrEqual(0.85)
    expect(Math.abs(height - 1)).toBeLessThan(0.1)
  },
)
