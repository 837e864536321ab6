import type {
  Interval,
  LagsReport,
  LimitsReport,
  MapReport,
  Posterior,
  PulsesReport,
  Rate,
  Report,
  ReportInput,
  SegmentReport,
} from '@bayesblocks/core'
import { endsOf } from '@bayesblocks/core'
import { DATE_NAMES, isoDate, unixZeroOf } from './dates'
import { finite } from './finite'
import { tabulateMap } from './map-table'
import { pathTables } from './path-tables'
import type { Column, DateColumn, Table, Tables, Tabulation } from './types'
import { combineUnits, spellUnit } from './unit-text'

type BlocksReport = Omit<SegmentReport, 'command'>

/**
 * Lays a report out as named tables and notes. No writer knows the commands but through this.
 *
 * @internal
 */
export function tabulate(report: Report | MapReport): Tabulation {
  if (report.command === 'map') return tabulateMap(report)
  const { version, command, input, settings, method, warnings } = report
  const { tables, result } = resultsOf(report)
  const [main, ...others] = tables.map((table) => finish(table, input))
  return {
    tables: [main, ...others],
    software: `bayesblocks ${version}`,
    input,
    notes: { command, settings, method, ...(result && { result }), warnings },
  }
}

/** Whether a column holds points in time, rather than lengths of it or anything else. */
export function isInstant({ name }: Column | DateColumn): boolean {
  return DATE_NAMES.has(name)
}

/** Spells the units, and adds the dates after all else, so that no column loses its place. */
function finish({ name, columns }: Table<Column>, input: ReportInput): Table {
  const zero = unixZeroOf(input)
  const dates = columns.flatMap(({ name: of, values }): DateColumn[] => {
    const name = DATE_NAMES.get(of)
    if (zero === undefined || !name) return []
    const dateOf = (time = Number.NaN) => `${isoDate(zero + finite(time, of))}Z`
    return [{ name, isDate: true, values: Array.from(values, dateOf) }]
  })
  const spelled = columns.map((column) => ({ ...column, unit: spellUnit(column.unit) }))
  return { name, columns: [...spelled, ...dates] }
}

function resultsOf(report: Report): { tables: Tables; result?: object } {
  if (report.command === 'odds') {
    const { changePoint, log10Odds, significant, curve, input } = report
    const columns = [
      { name: 'time', unit: input.timeUnit, values: curve.times },
      { name: 'log10Odds', values: curve.log10Odds },
    ]
    return { tables: [{ name: 'odds', columns }], result: { changePoint, log10Odds, significant } }
  }
  if (report.command === 'limits') {
    const { rate, trials, seed } = report
    return { tables: [limitsTable(report)], result: { rate, trials, seed } }
  }
  const blocks = { name: 'blocks', columns: blockColumns(report) }
  if (report.command === 'path') return { tables: [...pathTables(report), blocks] }
  const { posterior, input } = report
  const others = posterior ? posteriorTables(posterior, input) : []
  if (report.command === 'segment') return { tables: [blocks, ...others] }
  if (report.command === 'lags') {
    return {
      tables: [lagsTable(report), blocks, ...others],
      result: { reference: report.reference },
    }
  }
  const { background, episodes, durations, peakRate, fit } = report
  return {
    tables: [...burstTables(report), blocks, ...others],
    result: { background, episodes, durations, peakRate, fit },
  }
}

/** Gives the maker of a column from one field of some rows. True and false become 1 and 0. */
function columnOf<Row>(rows: Row[]) {
  return (name: keyof Row & string, unit?: string): Column => ({
    name,
    unit,
    values: rows.map((row) => Number(row[name])),
  })
}

/** The units of a height, and of its integral over time. */
function burstUnits(input: ReportInput): (string | undefined)[] {
  const { mode, timeUnit, valueUnit } = input
  return mode === 'measures'
    ? [valueUnit, combineUnits(valueUnit, timeUnit, 1)]
    : [rateUnitOf(input), 'count']
}

function lagsTable({ lags, input }: LagsReport): Table<Column> {
  const names = input.channels?.map(({ name }) => name) ?? []
  const column = columnOf(lags.map((one) => ({ ...one, channel: names.indexOf(one.name) + 1 })))
  return {
    name: 'lags',
    columns: [column('channel'), column('lag', input.timeUnit), column('error', input.timeUnit)],
  }
}

function limitsTable({ limits, input }: LimitsReport): Table<Column> {
  const [height, area] = burstUnits(input)
  const column = columnOf(limits)
  return {
    name: 'limits',
    columns: [
      column('duration', input.timeUnit),
      column('amplitude', height),
      column('netCounts', area),
    ],
  }
}

function burstTables(report: PulsesReport): Tables {
  const { input, pulses, durations, episodes, background, fit } = report
  const { timeUnit } = input
  const [height, area] = burstUnits(input)
  const profile = [
    ['peakTime', timeUnit],
    ['amplitude', height],
    ['riseTime', timeUnit],
    ['decayTime', timeUnit],
  ] as const
  const edgesOf = (rows: Interval[]) =>
    (['start', 'stop'] as const).map((name) => columnOf(rows)(name, timeUnit))
  const pulse = columnOf(pulses)
  const duration = columnOf(
    Object.entries(durations).map(([name, one]) => ({ percent: Number(name.slice(1)), ...one })),
  )
  const tables: Tables = [
    {
      name: 'pulses',
      columns: [
        ...profile.map(([name, unit]) => pulse(name, unit)),
        ...edgesOf(pulses),
        pulse('netCounts', area),
        pulse('significance'),
        pulse('truncated'),
      ],
    },
    {
      name: 'durations',
      columns: [
        duration('percent'),
        ...(['value', 'error', 'start'] as const).map((name) => duration(name, timeUnit)),
      ],
    },
    { name: 'episodes', columns: edgesOf(episodes) },
    { name: 'quiet', columns: edgesOf(background.intervals) },
  ]
  if (!fit?.converged) return tables
  const fitted = columnOf(fit.pulses)
  const columns = [...profile, ['peakedness', undefined] as const].flatMap(([name, unit]) => [
    fitted(name, unit),
    fitted(`${name}Error`, unit),
  ])
  return [...tables, { name: 'fit', columns }]
}

function rateUnitOf({ timeUnit }: ReportInput): string | undefined {
  return combineUnits('count', timeUnit, -1)
}

function blockColumns(report: BlocksReport): Column[] {
  const { mode, timeUnit, valueUnit } = report.input
  const edge = columnOf(report.blocks)
  const edges = [edge('start', timeUnit), edge('stop', timeUnit)]
  if (mode === 'measures') {
    const column = columnOf(report.blocks.filter((block) => 'value' in block))
    return [
      ...edges,
      column('points'),
      column('value', valueUnit),
      column('error', valueUnit),
      ...netColumns(report, valueUnit),
      ...slopeColumns(report, 'Value', valueUnit),
    ]
  }
  const rates = report.blocks.filter((block) => 'rate' in block)
  return [
    ...edges,
    ...rateColumns(rates, report.input),
    ...startColumns(report),
    ...channelColumns(report),
    ...netColumns(report, rateUnitOf(report.input)),
    ...slopeColumns(report, 'Rate', rateUnitOf(report.input)),
  ]
}

/** With a shape: the level at each end, and the slope or e-folding time, which a flat block lacks. */
function slopeColumns(
  { blocks, method, input }: BlocksReport,
  level: 'Rate' | 'Value',
  unit?: string,
): Column[] {
  const hasEnds = blocks.some((block) => `start${level}` in block)
  if (!hasEnds || method.name !== 'optimal') return []
  const ends = ['start', 'stop'].flatMap((end, e) =>
    ['', 'Error'].map((part, p) => ({
      name: `${end}${level}${part}`,
      unit,
      values: blocks.map((block) => endsOf(block)[e][p]),
    })),
  )
  const [steepness, own] =
    method.shape === 'linear'
      ? (['slope', combineUnits(unit, input.timeUnit, -1)] as const)
      : (['eFoldingTime', input.timeUnit] as const)
  const names = [steepness, `${steepness}Error`] as const
  return [
    ...ends,
    ...names.map((name) => ({ name, unit: own, values: blocks.map((block) => block[name]) })),
  ]
}

function netColumns({ blocks, input }: BlocksReport, unit?: string): Column[] {
  if (!input.background) return []
  const column = columnOf(blocks)
  const rates = (['background', 'net', 'netError'] as const).map((name) => column(name, unit))
  return [...rates, column('significance')]
}

/** From a joint search: each channel's columns, numbered from 1 so that no name is a user's text. */
function channelColumns({ blocks, input }: BlocksReport): Column[] {
  const rows = blocks.map((block) => ('channels' in block && block.channels) || [])
  return (rows[0] ?? []).flatMap((_, c) =>
    rateColumns(
      rows.map((row) => row[c]),
      input,
    ).map((one) => ({ ...one, name: `${one.name}${c + 1}` })),
  )
}

function rateColumns(rates: Rate[], input: ReportInput): Column[] {
  const column = columnOf(rates)
  return [
    column('counts', 'count'),
    column('exposure', input.timeUnit),
    column('rate', rateUnitOf(input)),
    column('rateError', rateUnitOf(input)),
  ]
}

/** From the posterior: how sure the start of each block is. The first is where the data start. */
function startColumns({ posterior, input }: BlocksReport): Column[] {
  if (!posterior) return []
  const rows = [{ low: input.start, high: input.start, probability: 1 }, ...posterior.changePoints]
  return [
    { name: 'startLow', unit: input.timeUnit, values: rows.map(({ low }) => low) },
    { name: 'startHigh', unit: input.timeUnit, values: rows.map(({ high }) => high) },
    { name: 'startProbability', values: rows.map(({ probability }) => probability) },
  ]
}

function posteriorTables(
  { curve, changePointCounts }: Posterior,
  input: ReportInput,
): Table<Column>[] {
  const [unit] = burstUnits(input)
  return [
    {
      name: 'curve',
      columns: [
        { name: 'start', unit: input.timeUnit, values: curve.starts },
        { name: 'stop', unit: input.timeUnit, values: curve.stops },
        { name: input.mode === 'measures' ? 'value' : 'rate', unit, values: curve.rate },
        { name: 'low', unit, values: curve.low },
        { name: 'high', unit, values: curve.high },
        { name: 'edgeProbability', values: curve.edgeProbability },
      ],
    },
    {
      name: 'changePointCounts',
      columns: [
        { name: 'changePoints', values: changePointCounts.map((_, k) => k) },
        { name: 'probability', values: changePointCounts },
      ],
    },
  ]
}
