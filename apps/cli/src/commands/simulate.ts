import { lengthIn } from '@bayesblocks/analysis'
import type { Flags } from '@bayesblocks/common/flags/groups'
import { type Dataset, type Mode, OptionError } from '@bayesblocks/core'
import { writeDatasetCsv } from '@bayesblocks/io'
import {
  demoBurst,
  type Shape,
  simulateBins,
  simulateEvents,
  simulateMeasures,
  simulateSpills,
} from '@bayesblocks/simulate'
import type { Invocation } from '../invocation'
import { checkCsvSize } from '../output/csv-size'
import { openDestination } from '../output/destination'
import { chooseFormat } from '../output/format'
import { warn } from '../output/warn'
import { withProgress } from '../terminal/progress'
import { simulatePositions } from './simulate-positions'

const FORMATS = [{ name: 'csv', endings: ['.csv'], write: writeDatasetCsv }]

const MODE_OF_FLAG = [
  ['bins', 'bins'],
  ['spill', 'spills'],
  ['points', 'measures'],
  ['error', 'measures'],
] as const

export async function run({ flags, streams }: Invocation): Promise<void> {
  chooseFormat(FORMATS, flags)
  const deliver = openDestination(flags.output, [], streams)
  const warnings = await withProgress({ flags, streams }, async (progress) => {
    progress?.stage('Simulating')
    const { text, warnings } = simulatePositions(flags) ?? simulateTimes(flags)
    await deliver(text, progress)
    return warnings
  })
  if (!flags.quiet) await warn(warnings, streams)
}

function simulateTimes(flags: Flags): { text: string; warnings: string[] } {
  const shape = makeShape(flags)
  const dataset = draw(chooseMode(flags), shape, flags)
  return { text: writeDatasetCsv(dataset), warnings: [...dataset.warnings, ...missedPulses(shape)] }
}

function missedPulses({ start, stop, pulses = [] }: Shape): string[] {
  return pulses
    .filter(({ peakTime }) => peakTime < start || peakTime > stop)
    .map(
      ({ peakTime }) => `The pulse at ${peakTime} s peaks outside the data, ${start} to ${stop} s.`,
    )
}

/** A flag of one mode, such as `--bins`, chooses that mode when none is named. */
function chooseMode(flags: Flags): Mode {
  const given = MODE_OF_FLAG.filter(([name]) => flags[name] !== undefined)
  const mode = flags.mode ?? given.at(0)?.[1] ?? 'events'
  for (const [name, needed] of given) {
    if (needed !== mode) {
      throw new OptionError(`\`${name}\` applies to ${needed}, not to ${mode}; leave it out.`)
    }
  }
  return mode
}

const seconds = (name: string, length: number | string) => lengthIn({ timeUnit: 's' }, name, length)

function makeShape(flags: Flags): Shape {
  const { rate = demoBurst.background, pulse, flat } = flags
  const duration = flags.duration === undefined ? undefined : seconds('duration', flags.duration)
  if (flat && pulse) throw new OptionError('`flat` and `pulse` conflict; give one of them.')
  if (duration !== undefined && duration <= 0) {
    throw new OptionError(`\`duration\` is ${flags.duration}, but it must be positive.`)
  }
  if (rate < 0) throw new OptionError(`\`rate\` is ${rate}, but it cannot be negative.`)
  const length = duration ?? demoBurst.stop - demoBurst.start
  if (!flat && !pulse) return { ...demoBurst, stop: demoBurst.start + length, background: rate }

  const pulses = (pulse ?? []).map(([peakTime, amplitude, riseTime, decayTime]) => ({
    peakTime: seconds('pulse', peakTime),
    amplitude,
    riseTime: seconds('pulse', riseTime),
    decayTime: seconds('pulse', decayTime),
  }))
  return { start: 0, stop: length, background: rate, pulses }
}

function draw(mode: Mode, shape: Shape, flags: Flags): Dataset {
  const { seed = 1, bins = 200, spill = 64, points = 200 } = flags
  // One bin gives about the number of photons, at no cost.
  const photons = () => simulateBins(shape, { seed, bins: 1 }).counts[0]
  const rows = {
    events: photons,
    spills: () => Math.floor(photons() / Math.max(spill, 1)),
    bins: () => bins,
    measures: () => points,
  }
  checkCsvSize(mode, rows[mode]())
  switch (mode) {
    case 'events':
      return simulateEvents(shape, { seed })
    case 'bins':
      return simulateBins(shape, { seed, bins })
    case 'spills':
      return simulateSpills(shape, { seed, spill })
    case 'measures': {
      const error = flags.error ?? (shape.background / 10 || 1)
      return simulateMeasures(shape, { seed, points, error })
    }
  }
}
