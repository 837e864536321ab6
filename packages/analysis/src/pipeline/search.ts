import {
  allowOnly,
  type Block,
  type BlocksMethod,
  type Cells,
  OptionError,
  type Posterior,
} from '@bayesblocks/core'
import {
  fixedBlocks,
  iterativeBlocks,
  optimalBlocks,
  posteriorBlocks,
  slopedBlocks,
} from '@bayesblocks/segmenter'
import { given, JOINT_OPTIONS, type SearchOptions, shown } from '../options'
import type { Resolved } from '../time/lengths'

const METHOD_OPTIONS = {
  optimal: ['falseAlarm', 'penalty', 'shape', 'blocks'],
  iterative: ['falseAlarm', 'priorOdds', 'resolution', 'minCounts', 'weight', 'tick'],
  posterior: ['falseAlarm', 'priorOdds', 'resolution', 'weight', 'tick', 'level', 'exactUpTo'],
}

const SHAPES = ['constant', 'linear', 'exponential']

export interface Search {
  blocks: Block[]
  /** The index of each block's first cell, then the number of cells. */
  boundaries: number[]
  method: BlocksMethod
  posterior?: Posterior
  warnings: string[]
}

/** Refuses every option that is neither the chosen method's nor among the command's `others`. */
export function checkSearchOptions(options: SearchOptions, others: readonly string[]): void {
  const { method = 'optimal' } = options
  if (!Object.hasOwn(METHOD_OPTIONS, method)) {
    throw new OptionError(
      `\`method\` is ${shown(method)}, but must be "optimal", "iterative" or "posterior".`,
    )
  }
  const allowed = ['method', 'minDuration', ...METHOD_OPTIONS[method], ...JOINT_OPTIONS, ...others]
  const { shape = 'constant' } = options
  if (!SHAPES.includes(shape)) {
    throw new OptionError(
      `\`shape\` is ${shown(shape)}, but must be "constant", "linear" or "exponential".`,
    )
  }
  if (shape === 'constant') allowed.push('shape')
  else if (options.joint) {
    throw new OptionError(
      '`shape` does not apply with `joint`, whose channels have one rate each in a block; leave one out.',
    )
  }
  if ((options.joint || shape !== 'constant') && method === 'optimal') allowed.push('exactUpTo')
  for (const name of given(options).filter((name) => !allowed.includes(name))) {
    const owner = Object.entries(METHOD_OPTIONS)
      .flatMap(([other, names]) => (names.includes(name) ? [other] : []))
      .join(' or ')
    if (owner) {
      throw new OptionError(
        `\`${name}\` does not apply to the ${method} method; leave it out, or set \`method\` to ${owner}.`,
      )
    }
  }
  allowOnly(options, allowed, 'the search for blocks')
  const rival = given(options).find((name) => name === 'falseAlarm' || name === 'penalty')
  if (rival && options.blocks !== undefined) {
    throw new OptionError(`\`blocks\` and \`${rival}\` conflict; give only one.`)
  }
}

/** Finds the blocks of some cells by the method that the options choose. */
export function search(cells: Cells, options: Resolved<SearchOptions>): Search {
  const {
    falseAlarm,
    minDuration,
    penalty,
    priorOdds,
    resolution,
    weight,
    joint,
    exactUpTo,
    onProgress,
  } = options
  const { blocks, shape = 'constant' } = options
  if (blocks !== undefined) {
    return fixedBlocks(cells, { blocks, shape, minDuration, joint, exactUpTo, onProgress })
  }
  if (shape !== 'constant') {
    return slopedBlocks(cells, { shape, falseAlarm, penalty, minDuration, exactUpTo, onProgress })
  }
  const model = { falseAlarm, minDuration, priorOdds, resolution, weight, joint, onProgress }
  switch (options.method) {
    case 'iterative':
      return iterativeBlocks(cells, { ...model, minCounts: options.minCounts })
    case 'posterior':
      return posteriorBlocks(cells, {
        ...model,
        level: options.level,
        exactUpTo,
      })
    default:
      return optimalBlocks(cells, {
        falseAlarm,
        penalty,
        minDuration,
        joint,
        exactUpTo,
        onProgress,
      })
  }
}
