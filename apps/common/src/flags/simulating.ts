import { type FlagGroup, takes } from './flag'
import { length, listOf, number, type Parser } from './parsers'
import { reading } from './reading'

type Length = number | string

const lengths = listOf(length, 'four numbers, PEAK,AMPLITUDE,RISE,DECAY')

const pulse: Parser<[Length, number, Length, Length]> = {
  expects: lengths.expects,
  parse(text) {
    const list = lengths.parse(text) ?? []
    const [peak, amplitude, rise, decay] = list
    return list.length === 4 && typeof amplitude === 'number'
      ? [peak, amplitude, rise, decay]
      : undefined
  },
}

function fourNumbers(names: string): Parser<[number, number, number, number]> {
  const { expects, parse } = listOf(number, `four numbers, ${names}`)
  return {
    expects,
    parse(text) {
      const list = parse(text) ?? []
      return list.length === 4 ? [list[0], list[1], list[2], list[3]] : undefined
    },
  }
}

export const simulating = {
  title: 'Simulating',
  flags: {
    mode: { ...reading.flags.mode, help: 'events (default), bins, spills or measures' },
    seed: takes('n', number, 'the same seed gives the same file (default: 1)'),
    duration: takes(
      'time',
      length,
      "the length of the observation, such as 100 or 2h (default: the demo's)",
    ),
    rate: takes('rate', number, "the background, in counts a second (default: the demo's)"),
    pulse: {
      ...takes(
        'p,a,r,d',
        pulse,
        "peak time, amplitude, rise and decay of a pulse; may be repeated (default: the demo's pulses)",
      ),
      repeats: true,
    },
    flat: { help: 'no pulses, discs or sources, only the background' },
    bins: takes('n', number, 'bins: how many (default: 200)'),
    spill: takes('s', number, 'spills: the counts in one (default: 64)'),
    points: takes('n', number, 'measures: how many (default: 200)'),
    error: takes(
      'sigma',
      number,
      'measures: the error of each (default: a tenth of the background)',
    ),
    positions: { help: 'points x,y in a field of 10 by 10, for map, in place of times' },
    density: takes('d', number, 'positions: the background in each unit of area (default: 50)'),
    disc: {
      ...takes(
        'x,y,r,d',
        fourNumbers('X,Y,RADIUS,DENSITY'),
        'positions: centre, radius and added density of a disc; may be repeated',
      ),
      repeats: true,
    },
    source: {
      ...takes(
        'x,y,s,n',
        fourNumbers('X,Y,SIGMA,COUNTS'),
        'positions: centre, sigma and counts of a Gaussian source; may be repeated',
      ),
      repeats: true,
    },
  },
} satisfies FlagGroup
