import { lags } from '@bayesblocks/analysis'
import { pick, timing } from '@bayesblocks/common/flags/groups'
import { renderLags } from '@bayesblocks/common/text/lags'
import { analyseFile } from '../analyse'
import type { Invocation } from '../invocation'

export function run(invocation: Invocation): Promise<void> {
  const { flags } = invocation
  return analyseFile(
    { ...invocation, flags: { ...flags, joint: true } },
    {
      analyse: (datasets, options) => lags(datasets, { ...options, ...pick(flags, timing) }),
      render: renderLags,
    },
  )
}
