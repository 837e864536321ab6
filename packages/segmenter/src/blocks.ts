import type {
  Block,
  Cells,
  CountBlock,
  CountCells,
  MeasureBlock,
  MeasureCells,
  Rate,
} from '@bayesblocks/core'
import { dispersionBetween } from './dispersion'
import { weightedMean } from './standardise'
import { sum, sumBoth } from './sums'

/** The kind of block that cells of a given kind make. */
export type BlockOf<C extends Cells> = C extends MeasureCells ? MeasureBlock : CountBlock

/** What every search returns. */
export interface Segmentation<B extends Block, Method> {
  blocks: B[]
  /** Block `k` is made of the cells from `boundaries[k]` up to, not including, `boundaries[k + 1]`. */
  boundaries: number[]
  method: Method
  /** The cells' warnings, then the search's own. */
  warnings: string[]
}

function rateOf(counts: number, exposure: number, dispersion = 1): Rate {
  if (exposure === 0) return { counts, exposure, rate: 0, rateError: 0 }
  const rateError = Math.sqrt(dispersion * (counts || dispersion)) / exposure
  return { counts, exposure, rate: counts / exposure, rateError }
}

function countBlock(cells: CountCells, from: number, to: number, joint: boolean): CountBlock {
  const dispersion = dispersionBetween(cells, from, to)
  const rate = rateOf(...sumBoth(cells.counts, cells.exposure, from, to), dispersion)
  const channels = (joint ? cells.channels : undefined)?.map(({ name, counts, exposure }) => ({
    name,
    ...rateOf(
      sum(counts, from, to),
      exposure ? sum(exposure, from, to) : rate.exposure,
      dispersion,
    ),
  }))
  return {
    start: cells.starts[from],
    stop: cells.stops[to - 1],
    ...rate,
    ...(channels && { channels }),
  }
}

function pointsIn(each: Uint32Array, from: number, to: number): number {
  let points = 0
  for (let i = from; i < to; i++) points += each[i]
  return points
}

function measureBlock(cells: MeasureCells, from: number, to: number): MeasureBlock {
  const points = pointsIn(cells.points, from, to)
  const mean = weightedMean(cells.values.subarray(from, to), cells.errors.subarray(from, to))
  return { start: cells.starts[from], stop: cells.stops[to - 1], points, ...mean }
}

/** The blocks between the given cell boundaries. */
export function makeBlocks<C extends Cells>(
  cells: C,
  boundaries: number[],
  joint = false,
): BlockOf<C>[] {
  const blocks = boundaries
    .slice(1)
    .map((to, k) =>
      cells.mode === 'measures'
        ? measureBlock(cells, boundaries[k], to)
        : countBlock(cells, boundaries[k], to, joint),
    )
  return blocks as BlockOf<C>[]
}
