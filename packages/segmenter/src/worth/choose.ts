import type { BlockShape } from '@bayesblocks/core'
import { exponentialCounts } from './exponential-counts'
import { exponentialMeasures } from './exponential-measures'
import { flatCounts } from './flat-counts'
import { flatMeasures } from './flat-measures'
import { flatOrSloped, type ShapedWorth } from './flat-or-sloped'
import { linearCounts } from './linear-counts'
import { linearMeasures } from './linear-measures'
import type { Rows } from './rows'

const COUNTS = { constant: flatCounts, linear: linearCounts, exponential: exponentialCounts }
const MEASURES = {
  constant: flatMeasures,
  linear: linearMeasures,
  exponential: exponentialMeasures,
}

/** What blocks of some rows are worth, where they may take `shape` at `slopePenalty`. */
export function worthOf(rows: Rows, shape: BlockShape = 'constant', slopePenalty = 0): ShapedWorth {
  const likelihoods = rows.gaussian ? MEASURES : COUNTS
  const flat = likelihoods.constant(rows)
  if (shape === 'constant') return { ...flat, fit: () => undefined }
  return flatOrSloped(flat, likelihoods[shape](rows), slopePenalty)
}
