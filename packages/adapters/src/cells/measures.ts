import { checkSize, InputError, type MeasureCells } from '@bayesblocks/core'
import { BYTES } from '../arrays/bytes'
import { checkRange, column, sortOrder } from '../arrays/columns'
import { joinEdges } from '../arrays/grid'

export interface Measures {
  times: ArrayLike<number>
  values: ArrayLike<number>
  /** One-sigma Gaussian errors. */
  errors: ArrayLike<number>
  /** The length of time that each value covers, centred on its time. Time uncovered is a gap. */
  widths?: ArrayLike<number>
  /** True where the values are magnitudes, so that brighter is smaller. */
  magnitude?: boolean
}

/**
 * Cells of measured values, in any order: one for each distinct time, from midpoint to midpoint
 * unless `widths` are given. Linear for sorted times.
 *
 * @throws InputError for a time or value that is not finite, or an error that is not above 0.
 * @example
 * fromMeasures({ times: [0, 1, 2], values: [0.1, 5.2, -0.4], errors: [1, 1, 1] })
 */
export function fromMeasures(measures: Measures): MeasureCells {
  const times = column('times', measures.times, 'finite')
  const count = times.length
  const values = column('values', measures.values, 'finite', count)
  const errors = column('errors', measures.errors, 'positive', count)
  const widths = measures.widths && column('widths', measures.widths, 'positive', count)
  if (count === 0) throw new InputError('There are no measurements.')
  checkSize(count, 'measurements', count * BYTES.measure)

  const [centres, means, sigmas, widest] = [0, 1, 2, 3].map(() => new Float64Array(count))
  const points = new Uint32Array(count)
  let cell = -1
  for (const row of sortOrder(times)) {
    if (cell < 0 || times[row] > centres[cell]) {
      centres[++cell] = times[row]
      means[cell] = values[row]
      sigmas[cell] = errors[row]
    } else {
      // Ratios of errors, since their squares can leave the range of doubles.
      const both = Math.hypot(sigmas[cell], errors[row])
      means[cell] += (values[row] - means[cell]) * (sigmas[cell] / both) ** 2
      sigmas[cell] *= errors[row] / both
    }
    points[cell]++
    if (widths) widest[cell] = Math.max(widest[cell], widths[row])
  }
  const size = cell + 1
  const distinct = centres.subarray(0, size)
  const { starts, stops } = widths ? coveredEdges(distinct, widest) : midpointEdges(distinct)
  checkRange(starts[0], stops[cell])
  return {
    mode: 'measures',
    starts,
    stops,
    values: means.subarray(0, size),
    errors: sigmas.subarray(0, size),
    points: points.subarray(0, size),
    centres: distinct,
    ...(measures.magnitude && { magnitude: true }),
    warnings: [],
  }
}

function midpointEdges(centres: Float64Array) {
  const size = centres.length
  const edges = new Float64Array(size + 1)
  for (let i = 1; i < size; i++) edges[i] = centres[i - 1] + 0.5 * (centres[i] - centres[i - 1])
  edges[0] = centres[0] - (size > 1 ? edges[1] - centres[0] : 0)
  edges[size] = centres[size - 1] + (size > 1 ? centres[size - 1] - edges[size - 1] : 0)
  return { starts: edges.subarray(0, size), stops: edges.subarray(1) }
}

/** Where two cells overlap, they share the time between their centres in proportion to width. */
function coveredEdges(centres: Float64Array, widths: Float64Array) {
  const starts = centres.map((centre, i) => centre - 0.5 * widths[i])
  const stops = centres.map((centre, i) => centre + 0.5 * widths[i])
  for (let i = 1; i < centres.length; i++) {
    if (starts[i] >= stops[i - 1]) continue
    const share = widths[i - 1] / (widths[i - 1] + widths[i])
    starts[i] = stops[i - 1] = centres[i - 1] + share * (centres[i] - centres[i - 1])
  }
  joinEdges(starts, stops)
  return { starts, stops }
}
