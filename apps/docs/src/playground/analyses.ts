import { lags, limits, odds, path, pulses, segment } from '@bayesblocks/analysis'
import {
  type Flags,
  injecting,
  measuring,
  pick,
  sweeping,
  timing,
} from '@bayesblocks/common/flags/groups'
import { type analysisFlags, modelFlags } from '@bayesblocks/common/flags/options'
import type { Dataset, Report } from '@bayesblocks/core'
import type { Command } from './settings'

/** `shared` has the options that every command takes; each adds its own from `flags`. */
type Analysis = (data: Dataset[], shared: ReturnType<typeof analysisFlags>, flags: Flags) => Report

/** The commands on data in time. */
export const ANALYSES: Record<Exclude<Command, 'map'>, Analysis> = {
  segment: (data, shared, flags) => segment(data, { ...shared, ...modelFlags(flags) }),
  path: (data, shared, flags) =>
    path(data, { ...shared, ...modelFlags(flags), ...pick(flags, sweeping) }),
  odds: ([data], shared, flags) => odds(data, { ...shared, ...modelFlags(flags) }),
  pulses: (data, shared, flags) => pulses(data, { ...shared, ...pick(flags, measuring) }),
  lags: (data, shared, flags) => lags(data, { ...shared, joint: true, ...pick(flags, timing) }),
  limits: ([data], shared, flags) => limits(data, { ...shared, ...pick(flags, injecting) }),
}
