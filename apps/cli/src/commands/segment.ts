import { segment } from '@bayesblocks/analysis'
import { analyseFile } from '../analyse'
import type { Invocation } from './list'

export function run(invocation: Invocation): Promise<void> {
  return analyseFile(invocation, {
    analyse: segment,
    modelled: true,
    render: async (report, width) =>
      (await import('../terminal/blocks')).renderBlocks(report, width),
  })
}
