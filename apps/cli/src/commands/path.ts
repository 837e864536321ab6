import { path } from '@bayesblocks/analysis'
import { pick, sweeping } from '@bayesblocks/common/flags/groups'
import { renderPath } from '@bayesblocks/common/text/path'
import { analyseFile } from '../analyse'
import type { Invocation } from '../invocation'

export function run(invocation: Invocation): Promise<void> {
  return analyseFile(invocation, {
    analyse: (datasets, options) =>
      path(datasets, { ...options, ...pick(invocation.flags, sweeping) }),
    modelled: true,
    render: renderPath,
  })
}
