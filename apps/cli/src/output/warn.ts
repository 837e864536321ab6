import { showFlags } from '@bayesblocks/common/flags/names'
import { printable } from '@bayesblocks/common/text/printable'
import { showNames } from '../files/names'
import { type Streams, send } from '../streams'

/** Shows each warning as one line on standard error. */
export async function warn(warnings: string[], streams: Streams): Promise<void> {
  for (const warning of warnings) {
    if (streams.host) await streams.host.warn(warning)
    else await send(streams.stderr, `warning: ${printable(showNames(showFlags(warning)))}\n`)
  }
}
