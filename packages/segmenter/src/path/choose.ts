import { type Cells, OptionError } from '@bayesblocks/core'
import { checkCells, checkNames, checkNumber } from '../options'
import { flatProblem } from './flat-problem'
import type { Problem, ProblemOptions } from './problem'
import { type SlopeCost, slopedProblem } from './sloped-problem'

/** @throws OptionError for an option that is out of range, or neither shared nor among `others`. */
export function problemOf(
  cells: Cells,
  options: ProblemOptions,
  others: string[],
  slopeCost: SlopeCost,
): Problem {
  checkCells(cells)
  const { joint, shape = 'constant', exactUpTo = 0 } = options
  const thinned = joint || shape !== 'constant' ? ['exactUpTo'] : []
  checkNames(options, [...others, 'minDuration', 'joint', 'shape', 'onProgress', ...thinned])
  checkNumber('exactUpTo', exactUpTo, exactUpTo >= 0, 'of 0 or more')
  if (shape === 'constant') return flatProblem(cells, options)
  if (shape !== 'linear' && shape !== 'exponential') {
    throw new OptionError(
      `\`shape\` is ${JSON.stringify(shape)}, but must be "constant", "linear" or "exponential".`,
    )
  }
  if (joint) throw new OptionError('`joint` blocks are constant; leave out `shape` or `joint`.')
  return slopedProblem(cells, { ...options, shape }, slopeCost)
}
