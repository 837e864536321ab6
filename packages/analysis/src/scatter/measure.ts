import { type Cells, median } from '@bayesblocks/core'
import { countDeviates, type Deviates, measureDeviates, type Stretch } from './deviates'

/** The measured noise over the stated, whose square is a reduced χ² with so many degrees of freedom. */
export interface Ratio {
  ratio: number
  freedom: number
}

/** Of all the data, and of their faintest part less its steep slopes, where a burst does not add to it. */
export interface Measured {
  all: Ratio
  faint: Ratio
}

/** Deviates beyond this many sigma are taken for steps and spikes. */
const CLIP = 4
/** The variance of a standard normal variate within `CLIP`. */
const CLIPPED_VARIANCE = 0.99893
/** The median of the size of a standard normal variate. */
const QUARTILE = 0.6745
/** Neighbouring deviates share cells, so each is worth this part of a degree of freedom. */
const INDEPENDENT = 18 / 35
const SAMPLE = 2000
/** The faint part is this share of the data, but no fewer deviates than `FEWEST_FAINT`. */
const FAINT_SHARE = 0.25
const FEWEST_FAINT = 75
/** In sigmas: a steeper slope marks a step or a flare, unless most are as steep. */
const STEEP = 2.5

/** The scatter of bins or measures. Linear in the number of cells and of channels. */
export function measureScatter(
  cells: Cells,
  { joint = false, limited = false }: { joint?: boolean; limited?: boolean },
): Measured {
  if (cells.mode === 'measures') return summarise(measureDeviates(cells, limited))
  const summed = summarise(countDeviates(cells))
  if (!joint || !cells.channels) return summed
  const each = cells.channels.map(({ counts, exposure = cells.exposure }) =>
    summarise(countDeviates({ ...cells, counts, exposure })),
  )
  const all = pool(each.map((one) => one.all))
  // Noise that the channels share shows in full only in their sum.
  const shared = summed.all.ratio > all.ratio * (1 + Math.sqrt(0.5 / summed.all.freedom))
  return shared ? summed : { all, faint: pool(each.map((one) => one.faint)) }
}

function pool(parts: Ratio[]): Ratio {
  const freedom = parts.reduce((sum, one) => sum + one.freedom, 0)
  const squares = parts.reduce((sum, one) => sum + one.freedom * one.ratio ** 2, 0)
  return { ratio: Math.sqrt(squares / freedom) || 0, freedom }
}

function summarise(deviates: Deviates): Measured {
  const { weights, stretches } = deviates
  const weighed = stretches.map((stretch) => {
    let weight = 0
    for (let i = stretch.from; i < stretch.to; i++) weight += weights[i]
    return { ...stretch, weight }
  })
  const total = weighed.reduce((sum, { weight }) => sum + weight, 0)
  let wanted = Math.max(FAINT_SHARE * total, FEWEST_FAINT)
  const faint: Stretch[] = []
  for (const stretch of weighed.sort((a, b) => a.level - b.level)) {
    if (wanted > 0 || stretch.sparse) faint.push(stretch)
    wanted -= stretch.weight
  }
  return {
    all: clippedScale(deviates, stretches),
    faint: clippedScale(withoutSlopes(deviates, faint), faint),
  }
}

/** Noise makes a slope and a deviate independently, so leaving out the steep ones biases nothing. */
function withoutSlopes(deviates: Deviates, stretches: Stretch[]): Deviates {
  const slopes = new Float32Array(deviates.weights.length)
  const stride = Math.ceil(stretches.reduce((sum, { from, to }) => sum + to - from, 0) / SAMPLE)
  const sample: number[] = []
  for (const { from, to } of stretches) {
    for (let i = from; i < to; i++) {
      slopes[i] = deviates.slopeAt(i)
      if (i % stride === 0) sample.push(slopes[i])
    }
  }
  // The lower quartile, since in a short curve one flare can make half of the slopes.
  const gentle = Float64Array.from(sample).sort()[sample.length >> 2]
  const steep = Math.max(STEEP, 2 * gentle || 0)
  const weights = deviates.weights.slice()
  for (const { from, to } of stretches) {
    for (let i = from; i < to; i++) if (slopes[i] > steep) weights[i] = 0
  }
  return { ...deviates, weights }
}

/** The root mean square of the deviates that are not wild, starting from the median of a sample. */
function clippedScale({ sizes, weights, tails }: Deviates, stretches: Stretch[]): Ratio {
  let [used, moved] = [0, 0]
  for (const { from, to } of stretches) {
    for (let i = from; i < to; i++) {
      if (weights[i] > 0) used++
      if (weights[i] > 0 && sizes[i] > 0) moved++
    }
  }
  if (moved === 0) return { ratio: 0, freedom: INDEPENDENT * used }
  const stride = Math.ceil(moved / SAMPLE)
  const sample: number[] = []
  let seen = 0
  for (const { from, to } of stretches) {
    for (let i = from; i < to; i++) {
      if (weights[i] > 0 && sizes[i] > 0 && seen++ % stride === 0) sample.push(sizes[i])
    }
  }
  const typical = median(sample)
  // Values that mostly repeat are rounded, and are known no better than their step over √12.
  const floor = !tails && moved < used / 2 ? typical * Math.SQRT1_2 : 0

  for (let scale = typical / QUARTILE, round = 0; ; round++) {
    const limit = Math.max(CLIP * scale, typical)
    let [weight, squaredWeight, squares] = [0, 0, 0]
    for (const { from, to } of stretches) {
      for (let i = from; i < to; i++) {
        if (!(sizes[i] <= (tails ? limit * (1 + tails[i]) : limit))) continue
        weight += weights[i]
        squaredWeight += weights[i] * weights[i]
        squares += weights[i] * sizes[i] * sizes[i]
      }
    }
    const ratio = Math.max(Math.sqrt(squares / weight / CLIPPED_VARIANCE), floor)
    if (Math.abs(ratio - scale) <= 0.005 * scale || round === 20) {
      return { ratio, freedom: (INDEPENDENT * weight * weight) / squaredWeight }
    }
    scale = ratio
  }
}
