import { injecting, measuring, method, sweeping, timing } from './analysis'
import { subtracting } from './background'
import { batching } from './batching'
import { converting, joining, selecting } from './data'
import type { FlagGroup, ValuesOf } from './flag'
import { type mapPlotting, mapping } from './mapping'
import { output, plotting } from './output'
import { reading } from './reading'
import { simulating } from './simulating'
import { watching } from './watching'

export * from './analysis'
export * from './background'
export * from './batching'
export * from './data'
export type { Flag, FlagGroup } from './flag'
export * from './mapping'
export * from './output'
export * from './reading'
export * from './simulating'
export * from './watching'

export const groups: FlagGroup[] = [
  reading,
  selecting,
  converting,
  joining,
  subtracting,
  method,
  measuring,
  timing,
  injecting,
  sweeping,
  mapping,
  simulating,
  batching,
  watching,
  output,
  plotting,
]

export type Flags = ValuesOf<typeof reading> &
  ValuesOf<typeof selecting> &
  ValuesOf<typeof converting> &
  ValuesOf<typeof joining> &
  ValuesOf<typeof subtracting> &
  ValuesOf<typeof method> &
  ValuesOf<typeof measuring> &
  ValuesOf<typeof timing> &
  ValuesOf<typeof injecting> &
  ValuesOf<typeof sweeping> &
  ValuesOf<typeof mapping> &
  ValuesOf<typeof simulating> &
  ValuesOf<typeof batching> &
  ValuesOf<typeof output> &
  (ValuesOf<typeof plotting> | (ValuesOf<typeof mapPlotting> & { plotLog?: undefined }))

/** Those of the given flags that belong to a group. */
export function pick<G extends FlagGroup>(flags: Flags, group: G): ValuesOf<G> {
  const entries = Object.entries(flags).filter(([name]) => name in group.flags)
  return Object.fromEntries(entries) as ValuesOf<G>
}
