import type { ReportBase, Setting } from '@bayesblocks/core'
import { version } from '../../package.json'
import type { MapOptions } from '../map/options'
import type { BackgroundTable, DataOptions, OffOptions } from '../options'
import type { Prepared } from './prepare'

/** Puts a command's results between what every report starts and ends with. */
export function assembleReport<const Command extends string, Results extends object>(
  command: Command,
  { cells, input }: Prepared,
  options: DataOptions & OffOptions,
  results: Results,
  warnings: string[],
): ReportBase & { command: Command } & Results {
  return {
    schema: 1,
    version,
    command,
    input,
    settings: settingsOf(options),
    ...results,
    warnings: [...new Set([...cells.warnings, ...warnings])],
  }
}

/** The options that were given, as a report records them. */
export function settingsOf(options: DataOptions & OffOptions): Record<string, Setting> {
  const settings: Record<string, Setting> = {}
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || ['file', 'files', 'offFile', 'onProgress'].includes(name)) continue
    settings[name] = name === 'off' ? (options.offFile ?? 'a data set') : settingOf(value)
  }
  return settings
}

/** A model is too large to record, so it is only described. */
function settingOf(
  value:
    | string
    | number
    | boolean
    | Iterable<Setting>
    | BackgroundTable
    | NonNullable<MapOptions['window']>,
): Setting {
  if (typeof value === 'function') return 'a function of time'
  if (typeof value !== 'object') return value
  if ('x' in value) return { x: [...value.x], y: [...value.y] }
  return 'times' in value ? `a table of ${value.times.length} rates` : Array.from(value)
}
