import { converting } from './data'
import { type FlagGroup, takes } from './flag'
import { output } from './output'
import { length, number } from './parsers'

export const watching = {
  title: 'Trigger',
  flags: {
    rate: takes('rate', number, 'the background, in counts per unit of time (default: running)'),
    sigma: takes('sigma', number, 'the threshold; this is not a false-alarm rate'),
    falseAlarmEvery: takes('time', length, 'set the threshold for one false alarm in this time'),
    window: takes('time', length, 'the time over which the running background is fitted'),
    lag: takes('time', length, 'how far it lags, so that a burst does not raise its own'),
  },
} satisfies FlagGroup

const { bins, binWidth, deadTime } = converting.flags

export const watchConverting = {
  title: 'Converting',
  flags: { bins, binWidth, deadTime },
} satisfies FlagGroup

export const watchOutput = {
  title: output.title,
  flags: { quiet: { ...output.flags.quiet, help: 'no warnings; bad lines are still reported' } },
} satisfies FlagGroup
