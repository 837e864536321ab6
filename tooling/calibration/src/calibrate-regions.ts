// Fits the penalty of `findRegions` to flat fields, and rewrites the package's fits.ts.
import { writeFileSync } from 'node:fs'
import { measureField, penaltyTerms } from '@bayesblocks/regions'
import { createRandom } from '@bayesblocks/simulate'
import { flatField, WINDOWS } from './fields'

const TARGET = new URL('../../../packages/regions/src/fits.ts', import.meta.url)
/** Mean counts in a pixel; 0 stands for exact positions. */
const PER_PIXEL = [0, 0.3, 1, 3, 25]
const CHANCES = [0.3, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002]
/** Cells in a field, and the number of fields. Exact positions get three times as many. */
const KINDS = [
  [50, 600],
  [200, 500],
  [1000, 200],
  [5000, 60],
  [25000, 20],
].flatMap(([cells, fields]) => [false, true].map((hull) => ({ cells, fields, hull })))

interface Quantile {
  terms: number[]
  penalty: number
  weight: number
}

/** Weighted least squares, by Gauss–Jordan elimination of the normal equations. */
function fit(quantiles: Quantile[]): number[] {
  const size = quantiles[0].terms.length
  const rows = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size + 1 }, (_, j) =>
      quantiles.reduce((sum, q) => sum + q.weight * q.terms[i] * (q.terms[j] ?? q.penalty), 0),
    ),
  )
  for (let i = 0; i < size; i++) {
    const pivot = rows[i].map((value) => value / rows[i][i])
    for (const [k, row] of rows.entries()) {
      rows[k] = k === i ? pivot : row.map((value, j) => value - row[i] * pivot[j])
    }
  }
  return rows.map((row) => row[size])
}

const random = createRandom(1)
const lines = PER_PIXEL.map((perPixel) => {
  let repeated = 0
  const quantiles = KINDS.flatMap(({ cells, fields, hull }) => {
    const points = perPixel > 0 ? Math.round((cells * perPixel) / -Math.expm1(-perPixel)) : cells
    const trials = Array.from({ length: perPixel > 0 ? fields : 3 * fields }, (_, k) => {
      const outline = k % 2 ? 'round' : 'square'
      const window = hull ? undefined : WINDOWS[outline]
      return measureField(flatField(random, points, outline, perPixel), window)
    }).sort((a, b) => b.critical - a.critical)
    repeated = trials.reduce((sum, trial) => sum + trial.repeated, 0) / trials.length
    const found = CHANCES.filter((chance) => chance * trials.length >= 4).map((chance) => ({
      terms: penaltyTerms({ cells, hull }, chance),
      penalty: trials[Math.round(chance * (trials.length + 1)) - 1].critical,
      // Capped, so that the many small fields do not outvote the large.
      weight: Math.min(chance * trials.length, 30),
    }))
    console.log(
      perPixel,
      cells,
      hull ? 'hull' : 'stated',
      found.map(({ penalty }) => penalty.toFixed(2)).join(' '),
    )
    return found
  })
  const factors = fit(quantiles).map((factor) => Number(factor.toFixed(3)))
  return `  { repeated: ${Number(repeated.toFixed(3))}, factors: [${factors.join(', ')}] },\n`
})

writeFileSync(
  TARGET,
  `// Written by \`npm run calibrate:regions\`.

/** The factors of \`penaltyTerms\`, by the share of cells that hold several points. */
export const FITS = [
${lines.join('')}]
`,
)
