import { joining } from './data'
import { type FlagGroup, takes } from './flag'
import { either, length, listOf, number, numbersAndRanges, oneOf, ranges, word } from './parsers'

export const oddsMethod = {
  title: 'Method',
  flags: {
    falseAlarm: takes('p', number, 'the chance of a change in flat data (default: 0.05)'),
    tick: takes('time', length, "the clock's period in the odds (default: the file's)"),
    weight: takes(
      'weight',
      oneOf('interval', 'uniform'),
      'weigh boundaries in the odds by interval (default) or as uniform',
    ),
    minDuration: takes('time', length, 'no block is shorter than this, such as 64ms'),
  },
} satisfies FlagGroup

export const method = {
  title: 'Method',
  flags: {
    method: takes(
      'name',
      oneOf('optimal', 'iterative', 'posterior'),
      'optimal (default), iterative, or posterior for uncertainties',
    ),
    ...oddsMethod.flags,
    shape: takes(
      'shape',
      oneOf('constant', 'linear', 'exponential'),
      'optimal: a block is constant (default), or may be linear or exponential',
    ),
    blocks: takes('k', number, 'optimal: exactly k blocks, in place of --false-alarm'),
    penalty: takes('number', number, 'optimal: the cost of a block, in place of --false-alarm'),
    priorOdds: takes('odds', number, 'iterative, posterior: the odds against a change point'),
    resolution: takes('time', length, 'iterative, posterior: prior odds of duration / time'),
    minCounts: takes('n', number, 'iterative: both sides of a split hold more than n counts'),
    level: takes('p', number, 'posterior: what intervals and bands hold (default: 0.9)'),
    exactUpTo: takes(
      'cells',
      number,
      'thin boundaries above this (posterior: 5000; joint optimal: 300000)',
    ),
  },
} satisfies FlagGroup

export const measuring = {
  title: 'Pulses',
  flags: {
    background: takes(
      'intervals',
      either(oneOf('none'), ranges, 'intervals such as -30:-5,60:200, or none'),
      'the quiet times, such as -30:-5,60:200, or none for net rates (default: sought)',
    ),
    percent: takes(
      'list',
      numbersAndRanges(number, 'percentages such as 68,99'),
      'durations besides T50 and T90, such as 68,99',
    ),
    peakScale: takes('time', length, 'find the highest net rate over this length of time'),
    fit: { help: 'fit all pulses together, in the shape of Norris et al. 1996' },
  },
} satisfies FlagGroup

export const timing = {
  title: 'Lags',
  flags: {
    bands: joining.flags.bands,
    shift: joining.flags.shift,
    reference: takes(
      'channel',
      either(number, word('a name'), 'a name, or a place from 1'),
      'the band to time the others against: its name, or its place from 1 (default: 1)',
    ),
    background: measuring.flags.background,
  },
} satisfies FlagGroup

export const injecting = {
  title: 'Limits',
  flags: {
    durations: takes(
      'list',
      listOf(length, 'lengths of time such as 0.01,0.1,1'),
      'the lengths of the bursts, such as 10ms,0.1,1 (default: from a cell to a tenth of the data)',
    ),
    trials: takes('n', number, 'bursts to try for each duration (default: 400)'),
    seed: takes('n', number, 'the same seed gives the same limits (default: 1)'),
  },
} satisfies FlagGroup

export const penaltyRange = {
  title: 'Path',
  flags: {
    minPenalty: takes(
      'number',
      number,
      'the lowest penalty (default: that of a false alarm of 0.5)',
    ),
    maxPenalty: takes('number', number, 'the highest penalty (default: until one block is best)'),
  },
} satisfies FlagGroup

export const sweeping = {
  title: 'Path',
  flags: {
    ...penaltyRange.flags,
    falseAlarm: takes('p', number, 'mark the step of this false-alarm rate (default: 0.05)'),
    minDuration: method.flags.minDuration,
    shape: {
      ...method.flags.shape,
      help: 'a block is constant (default), or may be linear or exponential',
    },
    exactUpTo: takes('cells', number, 'thin boundaries above this (joint: 300000; sloped: 2000)'),
  },
} satisfies FlagGroup
