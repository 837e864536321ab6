import type { Block, BlocksMethod, ReportInput } from '@bayesblocks/core'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { bareGrid } from '../background/contrast'

/** Blocks are many from this number up, if most of the data lie in those of under `BRIEF` cells. */
const MANY = 100
const BRIEF = 30
/** Of the steps that noise makes, a third go the way of the one before. */
const ONWARD = 0.5
/** The number of blocks that the advice aims for. */
const FEW = 30
/** The advice is tried on the blocks themselves, joined into no more than so many. */
const TRIED = 2000

const levelOf = (block: Block) => block.net ?? ('rate' in block ? block.rate : block.value)
const errorOf = (block: Block) => ('rate' in block ? block.rateError : block.error)
const sum = (values: number[]) => values.reduce((total, one) => total + one, 0)

/**
 * Warns when blocks only trace a smooth or wandering curve, which neighbours' scatter cannot see.
 * Counts with Poisson noise are left alone, since a bright burst rightly has many blocks.
 */
export function doubtStaircase(
  blocks: Block[],
  { mode, cells, scatter, background }: ReportInput,
  method: BlocksMethod,
): string[] {
  if (mode !== 'measures' && !scatter?.applied) return []
  if (blocks.length < MANY) return []
  const sizes = blocks.map((block) => ('rate' in block ? block.exposure : block.points))
  const whole = sum(sizes)
  if (sum(sizes.filter((size) => size < (BRIEF * whole) / cells)) < whole / 2) return []
  const levels = blocks.map(levelOf)
  const rises = levels.slice(1).map((level, k) => level > levels[k])
  const onward = rises.filter((rise, k) => rise === rises[k - 1]).length
  if (onward < ONWARD * rises.length) return []
  const vary = `The data vary smoothly by far more than their noise, so most of the ${blocks.length} blocks are`
  if ('shape' in method) {
    return [
      `${vary} pieces of a curve, not separate events. For the large changes only, remove the trend, or raise \`scatter\`.`,
    ]
  }
  const factor = thinningFactor(blocks, scatter?.factor ?? 1)
  const canSlope = method.name === 'optimal' && !method.joint && !background
  const slopes = canSlope ? ' To follow the curve with fewer blocks, set `shape` to linear.' : ''
  return [
    `${vary} steps along a curve, not separate events. For the large changes only, remove the trend, give \`minDuration\`, or set \`scatter\` to about ${factor}.${slopes}`,
  ]
}

/** The least round number for `scatter` that leaves few of the blocks that were found with `used`. */
function thinningFactor(blocks: Block[], used: number): number {
  const each = Math.ceil(blocks.length / TRIED)
  const size = Math.ceil(blocks.length / each)
  const [values, errors] = [new Float64Array(size), new Float64Array(size)]
  for (let k = 0; k < size; k++) {
    const some = blocks.slice(k * each, (k + 1) * each)
    const weights = some.map((block) => (errorOf(some[0]) / errorOf(block)) ** 2)
    values[k] = sum(some.map((block, i) => weights[i] * levelOf(block))) / sum(weights)
    errors[k] = errorOf(some[0]) / used / Math.sqrt(sum(weights))
  }
  const points = new Uint32Array(size).fill(1)
  const cells = { mode: 'measures', ...bareGrid(size), values, points } as const
  for (let power = Math.floor(Math.log10(used)); power < 6; power++) {
    for (const factor of [1.5, 2, 3, 5, 7, 10].map((digits) => Number(`${digits}e${power}`))) {
      if (factor <= used) continue
      const left = optimalBlocks({ ...cells, errors: errors.map((error) => error * factor) })
      if (left.blocks.length <= FEW) return factor
    }
  }
  return 1e6
}
