import { type FlagGroup, takes } from './flag'
import { either, number, oneOf, word } from './parsers'

const mode = oneOf('events', 'bins', 'spills', 'measures')
const column = either(number, word('a name'), 'a column name, or a number from 1')
const table = either(number, word('a name'), 'the name or number of a table')

export const reading = {
  title: 'Reading',
  flags: {
    mode: takes('mode', mode, 'what the file holds: events, bins, spills or measures'),
    timeColumn: takes('column', column, 'the times: a name, or a number from 1'),
    countsColumn: takes('column', column, 'the counts of bins'),
    valueColumn: takes('column', column, 'the values of measures'),
    errorColumn: takes('column', column, 'the errors of measures'),
    timeUnit: takes('unit', word('a unit such as s'), 'the unit of the times, such as s or d'),
    dateOrder: takes('order', oneOf('dmy', 'mdy'), 'dmy or mdy, for dates such as 03/04/2024'),
    decimalMark: takes(
      'mark',
      oneOf('point', 'comma'),
      'point or comma, for numbers such as 1,250',
    ),
    hdu: takes('table', table, 'FITS: the table to read, by name or number'),
    gti: takes('table', table, 'FITS: the table of good times, by name or number'),
  },
} satisfies FlagGroup
