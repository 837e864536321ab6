import type { CellGrid, CountCells, MeasureCells } from '@bayesblocks/core'

/**
 * How far each cell but the first and last lies from the line through its two neighbours, which a
 * smooth source hardly moves. Entry `i` is for cell `i + 1`.
 */
export interface Deviates {
  /** In units of the stated noise, without sign. */
  sizes: Float32Array
  /** How much each says of the noise; 0 for those that say nothing. */
  weights: Float32Array
  /** For counts: by what share the tail of each is longer than a Gaussian's. */
  tails?: Float32Array
  /** Runs of deviates, with the source's mean brightness in each. */
  stretches: Stretch[]
  /** In sigmas, how far the two cells after one differ from the two before. */
  slopeAt(i: number): number
}

export interface Stretch {
  from: number
  to: number
  level: number
  /** True for so few counts that the level says more of their noise than of the source. */
  sparse?: boolean
}

const SHORTEST_STRETCH = 12
const MOST_STRETCHES = 500
/** Of long data only the start of each stretch is measured, which still fixes the ratio to 0.3%. */
const LONGEST_STRETCH = 200
/** So many bins in a row with the same count, of at least `FULL`, were spread from one wider bin. */
const SPREAD = 4
const FULL = 10
const SPARSE = 5

function stretchesOf(size: number): Stretch[] {
  const count = Math.max(Math.min(Math.floor(size / SHORTEST_STRETCH), MOST_STRETCHES), 1)
  const edge = (k: number) => Math.round((size * k) / count)
  return Array.from({ length: count }, (_, k) => ({
    from: edge(k),
    to: Math.min(edge(k + 1), edge(k) + LONGEST_STRETCH),
    level: 0,
  }))
}

/** The two cells on either side of that of deviate `i`. */
const around = (i: number, size: number) => [
  Math.max(i - 1, 0),
  i,
  i + 2,
  Math.min(i + 3, size + 1),
]

/** The earlier neighbour's share in the line's height at cell `i`. */
function earlierShare(cells: CellGrid & Pick<MeasureCells, 'centres'>, i: number): number {
  const { starts, stops, centres } = cells
  if (centres) return (centres[i + 1] - centres[i]) / (centres[i + 1] - centres[i - 1])
  const before = starts[i] - starts[i - 1] + (stops[i] - stops[i - 1])
  const after = starts[i + 1] - starts[i] + (stops[i + 1] - stops[i])
  return before + after > 0 ? after / (before + after) : 0.5
}

/** @param limited - Whether values of 0 stand for upper limits, which do not scatter. */
export function measureDeviates(cells: MeasureCells, limited: boolean): Deviates {
  const { values, errors } = cells
  const size = Math.max(values.length - 2, 0)
  const [sizes, weights] = [new Float32Array(size), new Float32Array(size)]
  const stretches = stretchesOf(size)
  for (const stretch of stretches) {
    let total = 0
    for (let i = stretch.from + 1; i <= stretch.to; i++) {
      total += values[i]
      if (limited && (values[i - 1] === 0 || values[i] === 0 || values[i + 1] === 0)) continue
      const a = earlierShare(cells, i)
      const rise = a * (values[i] - values[i - 1])
      const off = Math.abs(rise + (1 - a) * (values[i] - values[i + 1]))
      // Ratios of errors, since their squares can leave the range of doubles.
      const early = (a * errors[i - 1]) / errors[i]
      const late = ((1 - a) * errors[i + 1]) / errors[i]
      const rounding = off < 1e-6 * Math.abs(rise)
      sizes[i - 1] = rounding ? 0 : off / errors[i] / Math.sqrt(1 + early * early + late * late)
      weights[i - 1] = Number.isFinite(sizes[i - 1]) ? 1 : 0
    }
    stretch.level = (cells.magnitude ? -total : total) / (stretch.to - stretch.from)
  }
  const slopeAt = (i: number) => {
    const [a, b, c, d] = around(i, size)
    const rise = values[c] - values[b] + (values[d] - values[a])
    return Math.abs(rise) / Math.hypot(errors[a], errors[b], errors[c], errors[d])
  }
  return { sizes, weights, stretches, slopeAt }
}

/**
 * The noise of three bins is that of sharing out their total, so the mean square is 1 however few
 * they hold. Weighing each by that total makes it the dispersion where that is not 1.
 */
export function countDeviates(cells: CountCells): Deviates {
  const { counts, exposure, dispersion = 1 } = cells
  const size = Math.max(counts.length - 2, 0)
  const [sizes, weights, tails] = [0, 1, 2].map(() => new Float32Array(size))
  const stretches = stretchesOf(size)
  for (const stretch of stretches) {
    let [held, live, weight] = [0, 0, 0]
    for (let i = stretch.from + 1; i <= stretch.to; i++) {
      held += counts[i]
      live += exposure[i]
      const total = (counts[i - 1] + counts[i] + counts[i + 1]) / dispersion
      const least = Math.min(exposure[i - 1], exposure[i], exposure[i + 1])
      if (total === 0 || least === 0 || isSpread(counts, i - 1) || isSpread(counts, i + 1)) continue
      const a = earlierShare(cells, i)
      const early = (a * exposure[i]) / exposure[i - 1]
      const late = ((1 - a) * exposure[i]) / exposure[i + 1]
      const time = exposure[i - 1] + exposure[i] + exposure[i + 1]
      const sigma = Math.sqrt(((total * exposure[i]) / time) * (1 + a * early + (1 - a) * late))
      const off = counts[i] - early * counts[i - 1] - late * counts[i + 1]
      sizes[i - 1] = Math.abs(off) / dispersion / sigma
      tails[i - 1] = Math.max(1, early, late) / sigma / 2
      weights[i - 1] = (3 * total * least) / time
      weight += weights[i - 1]
    }
    // A bright stretch says no more than a faint one, until that is all but empty.
    const mean = Math.max(weight / (stretch.to - stretch.from), 1)
    for (let i = stretch.from; i < stretch.to; i++) weights[i] /= mean
    stretch.level = held / live || 0
    stretch.sparse = held < SPARSE * dispersion * (stretch.to - stretch.from)
  }
  const slopeAt = (i: number) => {
    const [a, b, c, d] = around(i, size)
    const [before, after] = [exposure[a] + exposure[b], exposure[c] + exposure[d]]
    const rise = (counts[c] + counts[d]) / after - (counts[a] + counts[b]) / before
    const total = counts[a] + counts[b] + counts[c] + counts[d]
    return Math.abs(rise) / Math.sqrt((dispersion * total) / before / after) || 0
  }
  return { sizes, weights, tails, stretches, slopeAt }
}

function isSpread(counts: Float64Array, i: number): boolean {
  if (counts[i] < FULL) return false
  let [from, to] = [i, i + 1]
  while (to - from < SPREAD && from > 0 && counts[from - 1] === counts[i]) from--
  while (to - from < SPREAD && to < counts.length && counts[to] === counts[i]) to++
  return to - from === SPREAD
}
