import { segment } from '@bayesblocks/analysis'
import { analyseFile } from '../analyse'
import { renderBlocks } from '../terminal/blocks'
import type { Invocation } from './list'

export function run(invocation: Invocation): Promise<void> {
  return analyseFile(invocation, {
    analyse: segment,
    modelled: true,
    render: renderBlocks,
  })
}
