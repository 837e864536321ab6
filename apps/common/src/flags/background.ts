import { type FlagGroup, takes } from './flag'
import { number, ranges, word } from './parsers'

export const subtracting = {
  title: 'Background',
  flags: {
    off: takes('file', word('a file'), 'events or bins from a background region, or a model curve'),
    offScale: takes(
      'ratio',
      number,
      "the source region's size over the background's (default: what the files state)",
    ),
  },
} satisfies FlagGroup

export const modelling = {
  title: subtracting.title,
  flags: {
    background: takes(
      'intervals',
      ranges,
      'fit a curve to these quiet times, such as -30:-5,60:200, and find changes against it',
    ),
  },
} satisfies FlagGroup
