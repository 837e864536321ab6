import { type FlagGroup, takes } from './flag'
import { output } from './output'
import { oneOf, type Parser, word } from './parsers'

const count: Parser<number> = {
  expects: 'a whole number of 1 or more',
  parse: (text) => (/^\d{1,9}$/.test(text) && +text > 0 ? +text : undefined),
}

const shard: Parser<{ index: number; count: number }> = {
  expects: 'I/N with I from 1 to N, such as 2/8',
  parse(text) {
    const [index, total, ...rest] = text.split('/').map(count.parse)
    return index && total && index <= total && rest.length === 0
      ? { index, count: total }
      : undefined
  },
}

export const batching = {
  title: 'Batch',
  flags: {
    output: {
      ...takes('folder', word('a folder name'), 'the folder for the results and the summary'),
      short: '-o',
    },
    list: takes('file', word('a file name'), 'more inputs, one to a line; - reads standard input'),
    command: takes(
      'name',
      oneOf('segment', 'pulses', 'path', 'map'),
      'segment (default), pulses, path or map',
    ),
    jobs: takes('n', count, 'files to analyse at once (default: one for each core)'),
    shard: takes('i/n', shard, 'do only share i of n, such as 2/8, and write no summary'),
    summaryOnly: { help: 'analyse nothing; make the summary from the results that are there' },
    quiet: output.flags.quiet,
  },
} satisfies FlagGroup
