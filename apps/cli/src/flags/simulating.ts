import { type FlagGroup, takes } from './flag'
import { number, numbers } from './parsers'
import { reading } from './reading'

const pulse = numbers('four numbers, PEAK,AMPLITUDE,RISE,DECAY', (list) => list.length === 4)

export const simulating = {
  title: 'Simulating',
  flags: {
    mode: { ...reading.flags.mode, help: 'events (default), bins, spills or measures' },
    seed: takes('n', number, 'the same seed gives the same file (default: 1)'),
    duration: takes('seconds', number, "the length of the observation (default: the demo's)"),
    rate: takes('rate', number, "the background, in counts a second (default: the demo's)"),
    pulse: {
      ...takes(
        'p,a,r,d',
        pulse,
        "peak time, amplitude, rise and decay of a pulse; may be repeated (default: the demo's pulses)",
      ),
      repeats: true,
    },
    flat: { help: 'no pulses, only the background' },
    bins: takes('n', number, 'bins: how many (default: 200)'),
    spill: takes('s', number, 'spills: the counts in one (default: 64)'),
    points: takes('n', number, 'measures: how many (default: 200)'),
    error: takes(
      'sigma',
      number,
      'measures: the error of each (default: a tenth of the background)',
    ),
  },
} satisfies FlagGroup
