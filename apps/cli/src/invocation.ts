import type { Flags } from '@bayesblocks/common/flags/groups'
import type { Streams } from './streams'

/** What a command is run with. */
export interface Invocation {
  files: string[]
  flags: Flags
  streams: Streams
}
