import type { MeasureCells, Weight } from '@bayesblocks/core'
import type { Evidence } from './evidence-terms'
import { ROUNDING_DOUBT, ROUNDING_MATTERS, standardise, weightedMean } from './standardise'

/** Half of what a block's own mean takes off its χ², from its Σwx and Σw. */
function logPeak(weighted: number, weight: number): number {
  return (0.5 * weighted * weighted) / weight
}

/** The part of ln φ that hangs on the number of cells alone, once it has been worked out. */
const logWidths = /* @__PURE__ */ new Float64Array(0x10000)

/**
 * Log evidence that some cells share one value, less what is the same for every partition. The
 * prior on the value is flat, with a density of one over the error of a typical cell of the block,
 * √(cells / Σw). One density for all blocks would favour false changes wherever errors are large.
 */
function logPhiMeasures(weighted: number, weight: number, cells: number): number {
  let logWidth = cells <= 0xffff ? logWidths[cells] : 0
  if (logWidth === 0) {
    logWidth = 0.5 * Math.log((2 * Math.PI) / cells)
    if (cells <= 0xffff) logWidths[cells] = logWidth
  }
  return logPeak(weighted, weight) + logWidth
}

/** When a cell was measured: its stated time, or else its middle. */
export function timeOf({ starts, stops, centres }: MeasureCells, cell: number): number {
  const time = centres?.[cell] ?? Number.NaN
  return time >= starts[cell] && time <= stops[cell] ? time : starts[cell] / 2 + stops[cell] / 2
}

/**
 * The evidence for measures. Boundaries weigh alike by default, since no exposure offsets a long
 * span: sparse stretches would get false changes. `'interval'` gives each its span over the mean.
 */
export function measureEvidence(cells: MeasureCells, weight: Weight = 'uniform'): Evidence {
  const { values, errors } = cells
  const { weights, weighted, chiSquare } = standardise(values, errors)
  const { value, error } = weightedMean(values, errors)
  const last = values.length - 1
  const meanSpan = (timeOf(cells, last) - timeOf(cells, 0)) / last
  const exact = chiSquare < ROUNDING_MATTERS
  return {
    amounts: weighted,
    extents: weights,
    origin: value,
    unit: error,
    logPhi: logPhiMeasures,
    logBound: logPeak,
    weightAt:
      weight === 'uniform' ? () => 1 : (k) => (timeOf(cells, k) - timeOf(cells, k - 1)) / meanSpan,
    settings: { weight, exact },
    warnings: [...cells.warnings, ...(exact ? [] : [ROUNDING_DOUBT])],
  }
}
