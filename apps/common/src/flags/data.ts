import { type FlagGroup, takes } from './flag'
import {
  band,
  date,
  either,
  length,
  listOf,
  number,
  numbersAndRanges,
  oneOf,
  whole,
  word,
} from './parsers'

const time = either(
  length,
  date,
  'a number, one with a unit such as 2h, or a date such as 2024-03-01T12:00',
)
const wholeNumbers = numbersAndRanges(whole, 'whole numbers such as 2,10-20')

export const selecting = {
  title: 'Selecting',
  flags: {
    from: takes('time', time, 'leave out what is earlier than this time or date'),
    to: takes('time', time, 'leave out what is later'),
    channels: takes('list', wholeNumbers, 'keep these energy channels, such as 2,10-20'),
    energy: takes('low:high', band, 'keep these energies, in keV, such as 50:300'),
    detectors: takes('list', wholeNumbers, 'keep these detectors, such as 0-3'),
    origin: takes(
      'origin',
      either(time, oneOf('trigger', 'start'), 'trigger, start, a number or a date'),
      'count times from trigger, start, a number or a date',
    ),
  },
} satisfies FlagGroup

/** What `inspect` takes of `selecting`: some files are read differently for it. */
export const inspectionSelecting = {
  title: selecting.title,
  flags: { detectors: selecting.flags.detectors },
} satisfies FlagGroup

export const converting = {
  title: 'Converting and noise',
  flags: {
    bins: takes('n', number, 'put events into n equal bins'),
    binWidth: takes('width', length, 'put events into bins of this width, such as 0.5, 64ms or 1d'),
    spill: takes(
      's',
      number,
      'keep every s-th event; for a file of spill times, the counts in one',
    ),
    deadTime: takes(
      'time',
      either(length, oneOf('file'), 'a time such as 2.6e-6 or 2.6us, or file'),
      "correct for the time lost after each event; file uses the file's own",
    ),
    scatter: takes(
      'noise',
      either(oneOf('stated', 'estimate'), number, 'stated, estimate, or a number'),
      'the noise: stated (default), estimate to measure it, or so many times the stated',
    ),
  },
} satisfies FlagGroup

export const joining = {
  title: 'Channels',
  flags: {
    joint: { help: 'one set of edges for all channels, or all files, each with its own rates' },
    bands: takes(
      'bands',
      either(number, word('bands'), 'bands such as 4, or 1-2,3,4, or 10:50,50:300, or detectors'),
      'group them: 4 (of equal counts), 1-2,3,4 (channels), 10:50,50:300 (keV) or detectors',
    ),
    shift: takes(
      'delays',
      listOf(length, 'a delay for each channel, such as 0,0.01,0.03'),
      'subtract a delay from each channel, such as 0,10ms,30ms',
    ),
  },
} satisfies FlagGroup
