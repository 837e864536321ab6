import { allowOnly, type BinDataset, InputError, OptionError } from '@bayesblocks/core'
import { headOf, lineOf, linesOf, narrow } from '../containers/text/encoding'
import { spelledNumber } from '../containers/text/spelling'
import { quote } from '../fields'
import type { ReadOptions } from '../read-options'
import type { TextFormat } from './format'

const NAME = 'batse-cat64ms'
const CHANNELS = [1, 2, 3, 4]
/** The rows of 64 ms that one count of 1.024 s is spread over. */
const SPREAD = 16

/** BATSE's joined 64 ms light curves: two header lines, then the counts of four channels. */
export const batseCat64ms: TextFormat = {
  name: NAME,
  recognises: (bytes) => /^\s*trig#\s+npts\s+nlasc/i.test(headOf(bytes, 256)),
  read,
  outline: (bytes) => [
    {
      number: 1,
      rows: parse(bytes).rows.length,
      columns: CHANNELS.map((channel) => ({ name: `counts_${channel}`, type: 'number' })),
    },
  ],
}

function parse(file: Uint8Array): { trigger: number; early: number; rows: number[][] } {
  const bytes = narrow(file)
  const lines: number[][] = []
  for (const [text, at] of linesOf(bytes)) {
    if (text.trim() === '' || (lines.length === 0 && /trig#/i.test(text))) continue
    const values = text
      .trim()
      .split(/\s+/)
      .map((field) => spelledNumber(field, '.'))
    const holds = lines.length === 0 ? Number.isInteger : (value: number) => value >= 0
    if (values.length !== 4 || !values.every(holds)) {
      throw new InputError(
        `Line ${lineOf(bytes, at)}: found ${quote(text.trim())}, but it must be four numbers of 0 or more; fetch the file again.`,
      )
    }
    lines.push(values)
  }
  const [trigger, size, early] = lines.shift() ?? []
  if (lines.length !== size) {
    throw new InputError(
      `The header promises ${size ?? 'some'} rows, but the file holds ${lines.length}; fetch it again.`,
    )
  }
  return { trigger, early, rows: lines }
}

function read(bytes: Uint8Array, options: ReadOptions): BinDataset {
  allowOnly(options, ['mode'], 'a BATSE cat64ms file')
  if (options.mode !== undefined && options.mode !== 'bins') {
    throw new OptionError(`\`mode\` is "${options.mode}", but a BATSE cat64ms file holds bins.`)
  }
  const { trigger, early, rows } = parse(bytes)
  const edge = (row: number): number => (64 * (row - early) - 2048) / 1000
  const bins: { row: number; size: number; counts: number[] }[] = []
  let empty = 0
  for (let row = 0, size = 1; row < rows.length; row += size) {
    const counts = rows[row]
    size = 1
    if (counts.every((count) => count === 0)) {
      empty++
      continue
    }
    while (size < SPREAD && rows[row + size]?.every((count, k) => count === counts[k])) size++
    bins.push({ row, size, counts: counts.map((count) => count * size) })
  }
  const merged = bins.filter(({ size }) => size > 1).length
  const rounded = bins.filter(({ counts }) =>
    counts.some((n) => Math.abs(n - Math.round(n)) > 0.01),
  )
  const channels = CHANNELS.map((channel, k) => ({
    channel,
    counts: Float64Array.from(bins, ({ counts }) => Math.round(counts[k])),
  }))
  const notes: [number, string][] = [
    [empty, `Took the rows of four zeros (${empty}) as gaps.`],
    [rounded.length, `Rounded the counts of the bins that hold fractions (${rounded.length}).`],
  ]
  return {
    mode: 'bins',
    format: NAME,
    reading: `Read as the counts in four channels of BATSE trigger ${trigger}.${merged > 0 ? ` Merged each run of identical rows (${merged}) into the one count that it spreads out.` : ''}`,
    timeUnit: 's',
    triggerTime: 0,
    starts: Float64Array.from(bins, ({ row }) => edge(row)),
    stops: Float64Array.from(bins, ({ row, size }) => edge(row + size)),
    counts: Float64Array.from(bins, (_, i) => channels.reduce((n, { counts }) => n + counts[i], 0)),
    channels,
    warnings: notes.flatMap(([count, note]) => (count > 0 ? [note] : [])),
  }
}
