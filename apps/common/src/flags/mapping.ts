import { type FlagGroup, takes } from './flag'
import { framing, output } from './output'
import { band, listOf, number, type Parser } from './parsers'
import { column, reading } from './reading'

const box: Parser<{ x: [number, number]; y: [number, number] }> = {
  expects: 'a range of x and one of y, such as 83:84.5,21:23',
  parse(text) {
    const [x, y, ...rest] = listOf(band, 'ranges').parse(text) ?? []
    return x && y && rest.length === 0 ? { x, y } : undefined
  },
}

export const mapping = {
  title: 'Map',
  flags: {
    xColumn: takes('column', column, 'the first coordinate, or the longitude'),
    yColumn: takes('column', column, 'the second, or the latitude'),
    window: takes(
      'x0:x1,y0:y1',
      box,
      "the part to map, in degrees on the sky (default: the file's field, or the points' hull)",
    ),
    boundaryPenalty: takes('number', number, "the cost of each cell's width of boundary"),
  },
} satisfies FlagGroup

const { timeColumn, timeUnit, timeZone, epoch, dateOrder, decimalMark } = reading.flags
const { hdu, gti, quality, where, repeats, wrap, weightColumn } = reading.flags

/** What `map` takes of `reading`. Weights are listed so that their refusal can give its reason. */
export const mapReading = {
  title: reading.title,
  flags: {
    ...{ timeColumn, timeUnit, timeZone, epoch, dateOrder, decimalMark },
    ...{ hdu, gti, quality, where, repeats, wrap, weightColumn },
  },
} satisfies FlagGroup

export const mapMethod = {
  title: 'Method',
  flags: {
    falseAlarm: takes(
      'p',
      number,
      'the chance of more than one region in a flat field (default: 0.05)',
    ),
    penalty: takes('number', number, 'the cost of a region, in place of --false-alarm'),
  },
} satisfies FlagGroup

export const mapOutput = {
  title: output.title,
  flags: {
    ...output.flags,
    format: { ...output.flags.format, help: 'table (default), json, csv, ecsv, fits or ds9' },
  },
} satisfies FlagGroup

const boxOrAll: Parser<ReturnType<typeof box.parse> | 'all'> = {
  expects: box.expects,
  parse: (text) => (text === 'all' ? text : box.parse(text)),
}

export const mapPlotting = {
  title: framing.title,
  flags: {
    ...framing.flags,
    plotLabel: { ...framing.flags.plotLabel, help: 'the title of its colour bar' },
    plotRange: takes('x0:x1,y0:y1', boxOrAll, 'the part to draw, as in --window (default: all)'),
  },
} satisfies FlagGroup
