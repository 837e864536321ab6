import type { Block } from './blocks'

/** A rate or value, and its error. */
type Measured = [level: number, error: number]

/**
 * Whether a block rises or falls. With a shape, those that gain too little from it stay flat.
 *
 * @example
 * report.blocks.filter(isSloped).length
 */
export function isSloped({ slope, eFoldingTime }: Block): boolean {
  return slope !== undefined || eFoldingTime !== undefined
}

/**
 * A block's rate or value at its start and at its stop. A flat block has its mean at both.
 *
 * @internal
 */
export function endsOf(block: Block): [start: Measured, stop: Measured] {
  if ('rate' in block) {
    const { rate, rateError } = block
    return [
      [block.startRate ?? rate, block.startRateError ?? rateError],
      [block.stopRate ?? rate, block.stopRateError ?? rateError],
    ]
  }
  const { value, error } = block
  return [
    [block.startValue ?? value, block.startValueError ?? error],
    [block.stopValue ?? value, block.stopValueError ?? error],
  ]
}

/**
 * The rate, or for measures the value, that a block has at a time: on its line or exponential, or
 * its mean if it is flat. Beyond the block it stays at that of the nearer end. Constant time.
 *
 * @example
 * levelAt(block, (block.start + block.stop) / 2)
 */
export function levelAt(block: Block, time: number): number {
  const { start, stop, eFoldingTime } = block
  const [[first], [last]] = endsOf(block)
  if (time <= start) return first
  if (time >= stop) return last
  if (eFoldingTime === undefined) return first + ((last - first) * (time - start)) / (stop - start)
  // From the larger end, since the other may have underflowed to 0.
  return eFoldingTime < 0
    ? first * Math.exp((time - start) / eFoldingTime)
    : last * Math.exp((time - stop) / eFoldingTime)
}
