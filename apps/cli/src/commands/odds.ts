import { odds } from '@bayesblocks/analysis'
import { analyseFile } from '../analyse'
import type { Invocation } from '../invocation'

export function run(invocation: Invocation): Promise<void> {
  return analyseFile(invocation, {
    analyse: ([dataset], options) => odds(dataset, options),
    modelled: true,
    render: async (report, width) =>
      (await import('@bayesblocks/common/text/odds')).renderOdds(report, width),
  })
}
