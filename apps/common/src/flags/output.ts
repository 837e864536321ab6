import { type FlagGroup, takes } from './flag'
import { oneOf, rangeOrAll, size, text, word } from './parsers'

export const output = {
  title: 'Output',
  flags: {
    format: takes('format', word('a format'), 'table (default), json, csv, ecsv or fits'),
    output: {
      ...takes('file', word('a file name'), 'write to a file, in the format of its ending'),
      short: '-o',
    },
    quiet: { help: 'no warnings and no progress', short: '-q' },
  },
} satisfies FlagGroup

/** What every figure takes. */
export const framing = {
  title: 'Figure',
  flags: {
    plot: takes('file', word('a file name'), 'also draw a figure, to a .svg, .png or .pdf file'),
    plotTitle: takes('text', text, 'its title, or "" for none (default: the name of the file)'),
    plotLabel: takes('text', text, 'the title of its axis of rates or values'),
    plotSize: takes('WxH', size, 'its size in pixels, or as 8.8x6cm or 3.5in (default: 760 wide)'),
  },
} satisfies FlagGroup

export const plotting = {
  title: framing.title,
  flags: {
    ...framing.flags,
    plotRange: takes(
      'from:to',
      rangeOrAll,
      'the times or dates to draw, or all (default: a burst, or all)',
    ),
    plotLog: takes(
      'axes',
      oneOf('y', 'x', 'xy', 'none'),
      'logarithmic axes: y, x, xy or none (default: xy for afterglows)',
    ),
  },
} satisfies FlagGroup

export const datasetOutput = {
  title: 'Output',
  flags: { ...output.flags, format: { ...output.flags.format, help: 'csv (default)' } },
} satisfies FlagGroup

export const inspectionOutput = {
  title: 'Output',
  flags: { ...output.flags, format: { ...output.flags.format, help: 'table (default) or json' } },
} satisfies FlagGroup
