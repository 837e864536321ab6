import { showNames } from '../files/names'
import { showFlags } from '../flags/names'
import { type Streams, send } from '../streams'
import { printable } from '../terminal/printable'

/** Shows each warning as one line on standard error. */
export async function warn(warnings: string[], streams: Streams): Promise<void> {
  for (const warning of warnings) {
    await send(streams.stderr, `warning: ${printable(showNames(showFlags(warning)))}\n`)
  }
}
