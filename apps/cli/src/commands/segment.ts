import { segment } from '@bayesblocks/analysis'
import { renderBlocks } from '@bayesblocks/common/text/blocks'
import { analyseFile } from '../analyse'
import type { Invocation } from '../invocation'

export function run(invocation: Invocation): Promise<void> {
  return analyseFile(invocation, {
    analyse: segment,
    modelled: true,
    render: renderBlocks,
  })
}
