export { bayesianBlocks } from './astropy'
export type { BayesianBlocksOptions } from './astropy-options'
export { blockIndices } from './block-indices'
export { type DataSummary, type Inspection, inspect } from './inspect'
export { type LagsOptions, lags } from './lags'
export { lengthIn } from './lengths'
export { type LightCurveView, lendingCells, lightCurve } from './light-curve'
export { type LimitsOptions, limits } from './limits'
export { watchLines } from './live'
export { map, mapWithScene } from './map/map'
export type { MapOptions } from './map/options'
export { odds } from './odds'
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
export { type PathOptions, path } from './path'
export { type PulsesOptions, pulses } from './pulses'
export { replay } from './replay'
export { segment } from './segment'
export { checkWatchOptions, type WatchOptions } from './watcher'
