export { bayesianBlocks } from './astropy/astropy'
export type { BayesianBlocksOptions } from './astropy/options'
export { blockIndices } from './block-indices'
export { type DataSummary, type Inspection, inspect } from './commands/inspect'
export { type LagsOptions, lags } from './commands/lags'
export { odds } from './commands/odds'
export { type PathOptions, path } from './commands/path'
export { type PulsesOptions, pulses } from './commands/pulses'
export { segment } from './commands/segment'
export { type LightCurveView, lendingCells, lightCurve } from './curve/light-curve'
export { type LimitsOptions, limits } from './limits/limits'
export { map, mapWithScene } from './map/map'
export type { MapOptions } from './map/options'
export type {
  BackgroundTable,
  DataOptions,
  JointOptions,
  ModelOptions,
  OddsOptions,
  OffOptions,
  QuietOptions,
  SearchOptions,
  SegmentOptions,
} from './options'
export { lengthIn } from './time/lengths'
export { watchLines } from './watch/live'
export { replay } from './watch/replay'
export { checkWatchOptions, type WatchOptions } from './watch/watcher'
