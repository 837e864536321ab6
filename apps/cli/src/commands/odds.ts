import { odds } from '@bayesblocks/analysis'
import { analyseFile } from '../analyse'
import type { Invocation } from './list'

export function run(invocation: Invocation): Promise<void> {
  return analyseFile(invocation, {
    analyse: ([dataset], options) => odds(dataset, options),
    modelled: true,
    render: async (report, width) => (await import('../terminal/odds')).renderOdds(report, width),
  })
}
