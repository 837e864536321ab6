// The page reads options and rounds numbers with the command's own code, so the two cannot differ.
export {
  converting,
  type Flag,
  type Flags,
  joining,
  mapMethod,
  mapping,
  mapReading,
  measuring,
  method,
  pick,
  reading,
  selecting,
  subtracting,
} from '../../../cli/src/flags/groups'
export { flagName } from '../../../cli/src/flags/names'
export { readOff } from '../../../cli/src/flags/off'
export {
  analysisFlags,
  mapFlags,
  modelFlags,
  readingFlags,
  recordReading,
} from '../../../cli/src/flags/options'
export { mapFormats, reportFormats } from '../../../cli/src/output/report-formats'
export { clockOf, countBlocks, netCells } from '../../../cli/src/terminal/blocks'
export type { Clock } from '../../../cli/src/terminal/clock'
export { mapSummary, regionTable } from '../../../cli/src/terminal/map'
export { count, countOf, significant, withError } from '../../../cli/src/terminal/numbers'
export { describeFalseAlarms, markedStep } from '../../../cli/src/terminal/path'
export { slopesOf } from '../../../cli/src/terminal/slopes'
export { summaryRows } from '../../../cli/src/terminal/summary'
export { heightTitle, titled } from '../../../cli/src/terminal/units'
