import { type FlagGroup, takes } from './flag'
import { either, number, oneOf, type Parser, word } from './parsers'

const mode = oneOf('events', 'bins', 'spills', 'measures')
export const column = either(number, word('a name'), 'a column name, or a number from 1')
const table = either(number, word('a name'), 'the name or number of a table')
const mask: Parser<number> = {
  expects: 'a mask of bits',
  parse: (text) => (/^(?:\d+|0x[\da-f]+|0b[01]+)$/i.test(text) ? Number(text) : undefined),
}
const condition: Parser<string> = {
  expects: 'a column and a value, such as filter=g',
  parse: (text) => (/^[^=]+=/.test(text) ? text : undefined),
}

export const reading = {
  title: 'Reading',
  flags: {
    mode: takes('mode', mode, 'what the file holds: events, bins, spills or measures'),
    timeColumn: takes('column', column, 'the times: a name, or a number from 1'),
    countsColumn: takes('column', column, 'the counts of bins'),
    valueColumn: takes('column', column, 'the values of measures'),
    errorColumn: takes('column', column, 'the errors of measures'),
    weightColumn: takes('column', column, "each event's weight: a probability, or of either sign"),
    offColumn: takes('column', column, "a background region's counts in each bin"),
    upperLimits: takes('rule', oneOf('drop', 'use'), 'drop (default) or use upper limits'),
    limitLevel: takes('p', number, 'the confidence of the limits that are used (default: 0.95)'),
    timeUnit: takes('unit', word('a unit such as s'), 'the unit of the times, such as s or d'),
    timeZone: takes(
      'zone',
      word('a zone such as Europe/Berlin'),
      'the zone of dates that state none, such as Europe/Berlin (default: UTC)',
    ),
    epoch: takes(
      'epoch',
      oneOf('unix', 'mjd', 'jd'),
      'unix, mjd or jd: the times are dates, counted so',
    ),
    dateOrder: takes('order', oneOf('dmy', 'mdy'), 'dmy or mdy, for dates such as 03/04/2024'),
    decimalMark: takes(
      'mark',
      oneOf('point', 'comma'),
      'point or comma, for numbers such as 1,250',
    ),
    hdu: takes('table', table, 'the table to read, by name or number'),
    gti: takes('table', table, 'the table of good times, by name or number, or none'),
    quality: takes(
      'rows',
      either(
        oneOf('default', 'strict', 'none'),
        mask,
        'default, strict, none, or a mask of bits such as 175',
      ),
      "flagged rows to drop: default (the mission's bad ones), strict (all), none, or a mask of bits",
    ),
    where: {
      ...takes('column=value', condition, 'keep these rows, such as filter=g; may be repeated'),
      repeats: true as const,
    },
    repeats: takes(
      'rule',
      oneOf('drop', 'keep'),
      'drop (default) or keep rows that repeat earlier ones',
    ),
    wrap: takes(
      'period',
      either(number, oneOf('none'), 'a number, or none'),
      "when the clock starts again from 0, in the file's own numbers, or none",
    ),
    absentBins: takes('rule', oneOf('gaps', 'empty'), 'bins that have no row are gaps, or empty'),
    countsAre: takes(
      'kind',
      oneOf('own', 'cumulative'),
      "each row's own, or cumulative for a running total",
    ),
  },
} satisfies FlagGroup
