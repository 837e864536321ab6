import { path } from '@bayesblocks/analysis'
import { analyseFile } from '../analyse'
import { pick, sweeping } from '../flags/groups'
import { renderPath } from '../terminal/path'
import type { Invocation } from './list'

export function run(invocation: Invocation): Promise<void> {
  return analyseFile(invocation, {
    analyse: (datasets, options) =>
      path(datasets, { ...options, ...pick(invocation.flags, sweeping) }),
    modelled: true,
    render: renderPath,
  })
}
