import { type MapReport, OptionError, type Report } from '@bayesblocks/core'
import {
  converting,
  type Flags,
  joining,
  mapping,
  method,
  pick,
  reading,
  selecting,
} from './groups'

/** The options of `readDataset`. */
export function readingFlags(flags: Flags) {
  // Some readers choose among detectors unless they are told which.
  return { ...pick(flags, reading), detectors: flags.detectors }
}

/** The options that the analyses share. */
export function analysisFlags(flags: Flags) {
  return {
    ...pick(flags, selecting),
    ...pick(flags, converting),
    ...pick(flags, joining),
    ...pick(flags, method),
    ...(flags.offScale !== undefined && { offScale: flags.offScale }),
  }
}

/** The options of `readPositions`, and those of `map`. Each refuses the flags that are not for it. */
export function mapFlags(flags: Flags) {
  const { xColumn, yColumn, ...own } = pick(flags, mapping)
  return {
    reading: { ...pick(flags, reading), xColumn, yColumn },
    options: { ...analysisFlags(flags), ...own },
  }
}

/** The quiet times as `segment` and `odds` take them. */
export function modelFlags({ background }: Flags) {
  if (background !== 'none') return background && { background }
  throw new OptionError(
    '`background` none is only for pulses and lags; give intervals, or leave it out.',
  )
}

/** The report with the reading flags, which no analysis sees, among its settings. */
export function recordReading<R extends Report | MapReport>(report: R, flags: Flags): R {
  const read = Object.entries(mapFlags(flags).reading).filter(([, value]) => value !== undefined)
  return { ...report, settings: { ...Object.fromEntries(read), ...report.settings } }
}
