import { limits } from '@bayesblocks/analysis'
import { injecting, pick } from '@bayesblocks/common/flags/groups'
import { renderLimits } from '@bayesblocks/common/text/limits'
import { analyseFile } from '../analyse'
import type { Invocation } from '../invocation'

export function run(invocation: Invocation): Promise<void> {
  return analyseFile(invocation, {
    analyse: ([dataset], options) =>
      limits(dataset, { ...options, ...pick(invocation.flags, injecting) }),
    render: renderLimits,
  })
}
