import { map, path, segment } from '@bayesblocks/analysis'
import {
  batching,
  type Flags,
  mapping,
  measuring,
  method,
  penaltyRange,
  pick,
  sweeping,
} from '@bayesblocks/common/flags/groups'
import { mapFlags, modelFlags } from '@bayesblocks/common/flags/options'
import { OptionError } from '@bayesblocks/core'
import { checkPositionOptions } from '@bayesblocks/io'
import { simulateEvents } from '@bayesblocks/simulate'

/** What is done to every file of a batch. */
export interface Plan {
  folder: string
  command: 'segment' | 'pulses' | 'path' | 'map'
  /** The command's own flags, sorted by name. */
  flags: Flags
}

/** @throws OptionError for flags that would be wrong with any file. */
export function makePlan(given: Flags): Plan {
  const { output: folder, command = 'segment' } = given
  if (folder === undefined || folder === '-') {
    throw new OptionError('A batch needs a folder for its results; name one with `output`.')
  }
  const idle = (['jobs', 'shard'] as const).find((name) => given.summaryOnly && given[name])
  if (idle) throw new OptionError(`\`${idle}\` does not apply with \`summaryOnly\`; leave it out.`)
  if (given.off !== undefined) {
    throw new OptionError(
      '`off` is the background of one observation, not of every file; for light curves that hold their own, use `offColumn`.',
    )
  }
  const { background, ...ofPulses } = pick(given, measuring)
  if (command !== 'pulses') modelFlags({ background })
  const [stray] = command !== 'pulses' ? Object.keys(ofPulses) : []
  if (stray) {
    throw new OptionError(`\`${stray}\` does not apply to ${command}; set \`command\` to pulses.`)
  }
  const [ofPath] = command === 'path' ? [] : Object.keys(pick(given, penaltyRange))
  if (ofPath) {
    throw new OptionError(`\`${ofPath}\` does not apply to ${command}; set \`command\` to path.`)
  }
  const [ofMap] = command === 'map' ? [] : Object.keys(pick(given, mapping))
  if (ofMap) {
    throw new OptionError(`\`${ofMap}\` does not apply to ${command}; set \`command\` to map.`)
  }
  if (command === 'map') rehearseMap(given)
  else if (command === 'path') rehearsePath(given)
  else rehearse(given)
  const settings = Object.entries(given)
    .filter(([name]) => !(name in batching.flags))
    .sort(([a], [b]) => (a < b ? -1 : 1))
  return { folder, command, flags: Object.fromEntries(settings) }
}

/** Tries the flags whose range does not depend on the data, so that a slip fails only once. */
function rehearse({
  blocks,
  method,
  falseAlarm,
  penalty,
  priorOdds,
  minCounts,
  level,
}: Flags): void {
  const events = simulateEvents({ start: 0, stop: 1, background: 30 }, { seed: 1 })
  // Too many blocks for these events may suit the files.
  const few = blocks !== undefined && Number.isInteger(blocks) ? Math.min(blocks, 2) : blocks
  segment(events, { blocks: few, method, falseAlarm, penalty, priorOdds, minCounts, level })
}

function rehearsePath(given: Flags): void {
  const { minDuration, exactUpTo, minPenalty, maxPenalty, ...flags } = {
    ...pick(given, method),
    ...pick(given, sweeping),
  }
  // The default lowest penalty depends on the data.
  const range = { minPenalty: minPenalty ?? 0, maxPenalty }
  path(simulateEvents({ start: 0, stop: 1, background: 30 }, { seed: 1 }), { ...flags, ...range })
}

function rehearseMap(given: Flags): void {
  const { reading, options } = mapFlags(given)
  checkPositionOptions(reading)
  const { from, to, origin, channels, energy, detectors, window, ...others } = options
  const [x, y] = [Float64Array.of(0, 1, 0, 1), Float64Array.of(0, 0, 1, 2)]
  const flags = { ...others, ...modelFlags(given) }
  map({ format: '', reading: '', warnings: [], columns: ['x', 'y'], x, y }, flags)
}
