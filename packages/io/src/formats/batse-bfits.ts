import {
  allowOnly,
  type BinDataset,
  InputError,
  type MeasureDataset,
  OptionError,
} from '@bayesblocks/core'
import { sumOf } from '../meaning/bands'
import { dropGaps } from '../meaning/gaps'
import type { ReadOptions } from '../read-options'
import { findColumn, tableLabel } from '../sheet/find'
import type { Table } from '../table'
import { batseBounds, batseFrame, firstChannel } from './batse-fits'
import type { Layout } from './format'

/** BATSE's binned burst data, time-to-spill included: pairs of edges, and rates by channel. */
export const batseBfits: Layout = {
  recognises: (table) =>
    findColumn(table, 'TIMES')?.size === 2 && findColumn(table, 'RATES') !== undefined,
  read,
}

function read(table: Table, tables: Table[], options: ReadOptions): BinDataset | MeasureDataset {
  allowOnly(options, ['mode'], 'a BATSE bfits file')
  const mode = options.mode ?? (table.keywords.get('BCKGSUBT') === true ? 'measures' : 'bins')
  if (mode !== 'bins' && mode !== 'measures') {
    throw new OptionError(`\`mode\` is "${mode}", but a BATSE bfits file holds bins; leave it out.`)
  }
  const [[starts, stops], rates, errors] = ['TIMES', 'RATES', 'ERRORS'].map((name) => {
    const column = findColumn(table, name)
    return Array.from(
      { length: column?.size ?? 0 },
      (_, k) => column?.numbers(k) ?? new Float64Array(0),
    )
  })
  if (!stops || rates.length === 0 || (mode === 'measures' && errors.length !== rates.length)) {
    throw new InputError(`The edges or errors of ${tableLabel(table)} are missing; fetch it again.`)
  }
  const widths = stops.map((stop, i) => stop - starts[i])
  const hasErrors =
    errors.length > 0 && (mode === 'measures' || table.keywords.get('IS_ERROR') !== false)
  const total = sumOf(rates)
  const error = hasErrors
    ? sumOf(errors.map((column) => column.map((e) => e * e))).map(Math.sqrt)
    : undefined
  const warnings: string[] = []
  const keep = dropGaps(
    total.length,
    [
      ['being marked as bad', (i) => Number.isNaN(error?.[i] ?? 0)],
      ['holding no number', (i) => !Number.isFinite(widths[i] + total[i])],
      ['having no exposure', (i) => widths[i] <= 0],
      ['having an error of 0', (i) => mode === 'measures' && error?.[i] === 0],
    ],
    warnings,
  )
  const common = { format: 'batse-bfits', ...batseFrame(table), warnings }
  if (mode === 'measures' && error) {
    return {
      mode,
      ...common,
      times: keep(starts.map((start, i) => start + widths[i] / 2)),
      values: keep(total),
      errors: keep(error),
      widths: keep(widths),
      valueUnit: 'count/s',
      reading: `Read ${tableLabel(table)} as measures of BATSE rates with their errors, summed over channels.`,
    }
  }

  const first = firstChannel(table)
  const channels = rates.map((column, k) => ({
    channel: first + k,
    counts: keep(column.map((rate, i) => Math.round(rate * widths[i]))),
  }))
  if (table.keywords.get('LTIMECOR') === true) {
    warnings.push(
      'The rates were corrected for dead time, so the counts made from them are a little too high.',
    )
  }
  const channelBounds = batseBounds(tables, first)
  return {
    mode: 'bins',
    ...common,
    starts: keep(starts),
    stops: keep(stops),
    counts: sumOf(channels.map(({ counts }) => counts)),
    exposure: keep(widths),
    ...(channels.length > 1 && { channels }),
    ...(channelBounds?.length === channels.length && { channelBounds }),
    reading: `Read ${tableLabel(table)} as BATSE bins, with counts from each rate times its width.`,
  }
}
