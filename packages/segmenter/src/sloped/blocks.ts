import type { Block, Cells, Sloped } from '@bayesblocks/core'
import { type BlockOf, makeBlocks } from '../blocks'
import type { ShapedWorth } from '../worth/flat-or-sloped'
import type { Trend } from '../worth/worth'

function slopeOf({ change, changeError }: Trend, shape: string): Sloped {
  return shape === 'linear'
    ? { slope: change, slopeError: changeError }
    : { eFoldingTime: 1 / change, eFoldingTimeError: changeError / change ** 2 }
}

function withEnds(block: Block, trend: Trend | undefined): Block {
  return 'rate' in block
    ? {
        ...block,
        startRate: trend?.start ?? block.rate,
        startRateError: trend?.startError ?? block.rateError,
        stopRate: trend?.stop ?? block.rate,
        stopRateError: trend?.stopError ?? block.rateError,
      }
    : {
        ...block,
        startValue: trend?.start ?? block.value,
        startValueError: trend?.startError ?? block.error,
        stopValue: trend?.stop ?? block.value,
        stopValueError: trend?.stopError ?? block.error,
      }
}

/** The blocks between the given cell boundaries, with their ends and slopes. `worth` has a row for each cell. */
export function makeSlopedBlocks<C extends Cells>(
  cells: C,
  boundaries: number[],
  worth: ShapedWorth,
  shape: 'linear' | 'exponential',
): BlockOf<C>[] {
  const blocks = makeBlocks(cells, boundaries).map((block, k) => {
    const trend = worth.fit(boundaries[k], boundaries[k + 1])
    return { ...withEnds(block, trend), ...(trend && slopeOf(trend, shape)) }
  })
  return blocks as BlockOf<C>[]
}
