import type { Block, ReportInput } from '@bayesblocks/core'

/** Blocks are many from this number up, if most of the data lie in those of under `BRIEF` cells. */
const MANY = 100
const BRIEF = 30
/** Of the steps that noise makes, a third go the way of the one before. */
const ONWARD = 0.5
/** The number of blocks that the advice aims for. */
const FEW = 30

const sum = (values: number[]) => values.reduce((total, one) => total + one, 0)

/**
 * Warns when blocks only trace a smooth or wandering curve, which neighbours' scatter cannot see.
 * Counts with Poisson noise are left alone, since a bright burst rightly has many blocks.
 */
export function doubtStaircase(blocks: Block[], { mode, cells, scatter }: ReportInput): string[] {
  if (mode !== 'measures' && !scatter?.applied) return []
  if (blocks.length < MANY) return []
  const sizes = blocks.map((block) => ('rate' in block ? block.exposure : block.points))
  const whole = sum(sizes)
  if (sum(sizes.filter((size) => size < (BRIEF * whole) / cells)) < whole / 2) return []
  const levels = blocks.map((block) => ('rate' in block ? block.rate : block.value))
  const rises = levels.slice(1).map((level, k) => level > levels[k])
  const onward = rises.filter((rise, k) => rise === rises[k - 1]).length
  if (onward < ONWARD * rises.length) return []
  // On a slope, the number of blocks falls as the noise to the power of 2/3.
  const factor = (scatter?.factor ?? 1) * (blocks.length / FEW) ** 1.5
  return [
    `The data vary smoothly by far more than their noise, so most of the ${blocks.length} blocks are steps along a curve, not separate events. For the large changes only, remove the trend, give \`minDuration\`, or set \`scatter\` to about ${Number(factor.toPrecision(1))}.`,
  ]
}
