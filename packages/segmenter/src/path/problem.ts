import type { Block, BlockShape, OnProgress, OptimalMethod } from '@bayesblocks/core'
import type { JointOptions } from '../joint/channels'
import type { Shortest, ShortestOptions } from '../shortest'

/** The options that say what a partition is worth, whatever its blocks cost. */
export interface ProblemOptions extends JointOptions, ShortestOptions {
  /** What a block may be besides flat. */
  shape?: BlockShape
  /** With more cells than this, only some boundaries are tried: jointly 300,000, with a shape 1,000. */
  exactUpTo?: number
  onProgress?: OnProgress
}

/** A partition, with its log likelihood up to a constant. */
export interface Scored {
  boundaries: number[]
  count: number
  /** How many of the blocks slope, where slopes cost a share of the penalty. */
  slopes?: number
  /** How many times it pays the penalty. */
  cost: number
  value: number
  /** Why it may not be the exact optimum. */
  doubts: string[]
}

/** Some cells as the searches over many penalties see them. */
export interface Problem {
  size: number
  shortest?: Shortest
  warnings: string[]
  /** What a report's method says of the options. */
  settings: Pick<OptimalMethod, 'minDuration' | 'joint' | 'shape' | 'slopePenalty'>
  /** The best partition at a penalty of 0 or more. */
  solve(penalty: number): Scored
  score(boundaries: number[]): Scored
  /** What the cells between two boundaries are worth as a block. */
  worth(from: number, to: number): number
  /** Where a tuned search gives it: the start of the last block up to each boundary, from either end. */
  lastStarts?(penalty: number, reversed: boolean): Int32Array
  /** The most that a cut can take from a block's worth. */
  slack: number
  /** The size of the sums of `worth`, which says how much rounding loses. */
  magnitude: number
  /** The least by which two costs can differ. */
  grain: number
  /** Where not every boundary can be tried: those to try, given the partitions on either side. */
  thin?(fewer: number[], more: number[]): { cellAt: Int32Array; runs: Runs; doubt: string }
  blocksOf(boundaries: number[]): Block[]
  penaltyFor(falseAlarm: number): number
  calibrationDoubts: string[]
}

/** What the recursion with the number of blocks as an index needs. */
export type Runs = Pick<Problem, 'size' | 'worth' | 'lastStarts' | 'slack' | 'magnitude'> & {
  shortest?: Pick<Shortest, 'allows'>
}

/** The penalty at which two partitions score alike. */
export function crossing(fewer: Scored, more: Scored): number {
  return (more.value - fewer.value) / (more.cost - fewer.cost)
}
