import { clockOf, netCells } from '@bayesblocks/common/text/blocks'
import type { Clock } from '@bayesblocks/common/text/clock'
import { regionTable } from '@bayesblocks/common/text/map'
import { count, significant, withError } from '@bayesblocks/common/text/numbers'
import { slopesOf } from '@bayesblocks/common/text/slopes'
import { heightTitle, titled } from '@bayesblocks/common/text/units'
import type { Block, MapReport, PulsesReport } from '@bayesblocks/core'
import type { BlocksReport } from './protocol'

/** A table whose rows are put into words only when they are shown. */
export interface Table {
  title: string
  note?: string
  columns: string[]
  length: number
  row(index: number): string[]
}

type Column<T> = [title: string, show: (item: T, index: number) => string]

const NUMBER: Column<unknown> = ['#', (_, i) => String(i + 1)]

/** The tables of a report, rounded and in the units of the command's own. */
export function tablesOf(report: BlocksReport | MapReport): Table[] {
  if (report.command === 'map') return [regionsTable(report)]
  const clock = clockOf(report)
  return [
    ...(report.command === 'pulses' ? burstTables(report, clock) : []),
    blocksTable(report, clock),
    ...slopesTables(report, clock),
    ...posteriorTables(report, clock),
  ].filter(({ length, note }) => length > 0 || note)
}

function table<T>(title: string, items: T[], columns: Column<T>[], note?: string): Table {
  const row = (i: number) => columns.map(([, show]) => show(items[i], i))
  return { title, note, columns: columns.map(([name]) => name), length: items.length, row }
}

function plusMinus(value: number, error: number, scale = 1): string {
  return withError(value * scale, error * scale).join(' ± ')
}

/** A column of dates, where dated data are shown as offsets. */
function dated<T>({ date }: Clock, name: string, timeOf: (item: T) => number): Column<T>[] {
  return date ? [[titled(name, 'UTC'), (item) => date(timeOf(item))]] : []
}

function lengthPlusMinus(value: number, error: number, { scale, length }: Clock): string {
  return withError(value / scale, error / scale)
    .map(length)
    .join(' ± ')
}

function blocksTable({ input, blocks }: BlocksReport, clock: Clock): Table {
  const { time: show, length, label, unit, scale } = clock
  const ends: Column<{ start: number; stop: number }>[] = [
    NUMBER,
    [titled('start', label), ({ start }) => show(start)],
    [titled('stop', label), ({ stop }) => show(stop)],
    ...dated(clock, 'start', ({ start }: { start: number }) => start),
  ]
  const height = heightTitle(input, clock)
  const net: Column<Block>[] = input.background
    ? [
        ['background', (block) => netCells(block, clock)[0]],
        ['net', (block) => netCells(block, clock).slice(1, 3).join(' ± ')],
        ['σ', (block) => netCells(block, clock)[3]],
      ]
    : []
  if (input.mode === 'measures') {
    return table(
      'Blocks',
      blocks.filter((block) => 'points' in block),
      [
        ...ends,
        ['points', ({ points }) => count(points)],
        [height, ({ value, error }) => plusMinus(value, error)],
        ...net,
      ],
    )
  }
  const counted = blocks.filter((block) => 'rate' in block)
  const channels = (counted[0].channels ?? []).map(
    ({ name }, c): Column<(typeof counted)[number]> => [
      titled(name, unit && `/${unit}`),
      ({ channels = [] }) =>
        channels[c].exposure > 0 ? plusMinus(channels[c].rate, channels[c].rateError, scale) : '–',
    ],
  )
  return table('Blocks', counted, [
    ...ends,
    ['counts', ({ counts }) => count(counts)],
    [titled('exposure', unit), ({ exposure }) => length(significant(exposure / scale))],
    [height, ({ rate, rateError }) => plusMinus(rate, rateError, scale)],
    ...channels,
    ...net,
  ])
}

function regionsTable(report: MapReport): Table {
  const { heading, titles, rows } = regionTable(report)
  const columns = titles.map((title, c): Column<string[]> => [title, (row) => row[c]])
  return table('Regions', rows, columns, `${heading}.`)
}

function slopesTables(report: BlocksReport, clock: Clock): Table[] {
  const { titles, rows, note } = slopesOf(report, clock)
  if (rows.length === 0) return []
  const measured = titles.map(
    (title, c): Column<(typeof rows)[number]> => [title, ({ cells }) => cells[c].join(' ± ')],
  )
  return [table('Sloped blocks', rows, [['#', ({ number }) => number], ...measured], note)]
}

function posteriorTables({ method, posterior }: BlocksReport, clock: Clock): Table[] {
  const { time: show, label } = clock
  if (!posterior || method.name !== 'posterior') return []
  const chance: Column<{ probability: number }> = [
    'probability',
    ({ probability }) => (probability > 0.999 ? '>0.999' : probability.toFixed(3)),
  ]
  const likely = posterior.changePointCounts
    .map((probability, changes) => ({ probability, changes }))
    .filter(({ probability }) => probability >= 0.005)
  return [
    table('How sure each edge is', posterior.changePoints, [
      [titled('change at', label), ({ time }) => show(time)],
      [`${significant(100 * method.level)}% from`, ({ low }) => show(low)],
      ['to', ({ high }) => show(high)],
      chance,
      ...dated(clock, 'change at', ({ time }: { time: number }) => time),
    ]),
    table('How many edges there are', likely, [
      ['change points', ({ changes }) => String(changes)],
      chance,
    ]),
  ]
}

function burstTables(report: PulsesReport, clock: Clock): Table[] {
  const { input, background, durations, peakRate, pulses, fit } = report
  const { time: show, length, label, unit, scale } = clock
  const when = (time: number) => (clock.date ? clock.tell(time) : show(time))
  const peakDate = dated(clock, 'peak', ({ peakTime }: { peakTime: number }) => peakTime)
  const measures = input.mode === 'measures'
  const [heightUnit, heightScale] = measures ? [input.valueUnit, 1] : [unit && `/${unit}`, scale]
  const [peak, amplitude] = [titled('peak', label), titled('amplitude', heightUnit)]
  const [rise, decay] = [titled('rise', unit), titled('decay', unit)]

  const figures = Object.entries(durations).map(([name, { value, error, start }]) => [
    titled(name.toUpperCase(), unit),
    lengthPlusMinus(value, error, clock),
    `from ${when(start)}`,
  ])
  if (background.kind !== 'none') {
    const kind = background.kind === 'drift' ? `at ${when(background.time)}, drifting` : 'constant'
    figures.push([
      titled('background', heightUnit),
      plusMinus(background.rate, background.rateError, heightScale),
      kind,
    ])
  }
  if (peakRate) {
    figures.push([
      titled('net peak', heightUnit),
      plusMinus(peakRate.rate, peakRate.rateError, heightScale),
      `from ${when(peakRate.start)}`,
    ])
  }
  const cut = pulses.some(({ truncated }) => truncated)
    ? '* Cut off by an end of the data, or a gap.'
    : undefined
  const tables = [
    table(
      'Burst',
      figures,
      ['quantity', 'value', titled('time', label)].map((title, c) => [title, (row) => row[c]]),
      report.notes?.join(' '),
    ),
    table(
      'Pulses',
      pulses,
      [
        ['#', ({ truncated }, i) => `${truncated ? '*' : ''}${i + 1}`],
        [peak, ({ peakTime }) => show(peakTime)],
        [amplitude, (pulse) => significant(pulse.amplitude * heightScale, 3)],
        [rise, ({ riseTime }) => length(significant(riseTime / scale, 3))],
        [decay, ({ decayTime }) => length(significant(decayTime / scale, 3))],
        measures
          ? ['net area', ({ netCounts }) => significant(netCounts / scale, 3)]
          : ['net counts', ({ netCounts }) => count(Math.round(netCounts))],
        ['sigma', ({ significance }) => significant(significance, 3)],
        ...peakDate,
      ],
      pulses.length > 0 ? cut : 'No pulse was found.',
    ),
  ]
  if (!fit) return tables
  if (!fit.converged)
    return [...tables, table('Fitted pulses', [], [], `There is no fit: ${fit.reason}.`)]
  const chance =
    fit.pValue === undefined
      ? ''
      : fit.pValue < 1e-6
        ? ', p < 1e-6'
        : `, p = ${significant(fit.pValue, 2)}`
  const fitted = table(
    'Fitted pulses',
    fit.pulses,
    [
      NUMBER,
      [peak, (p) => `${show(p.peakTime)} ± ${length(significant(p.peakTimeError / scale, 2))}`],
      [amplitude, (p) => plusMinus(p.amplitude, p.amplitudeError, heightScale)],
      [rise, (p) => lengthPlusMinus(p.riseTime, p.riseTimeError, clock)],
      [decay, (p) => lengthPlusMinus(p.decayTime, p.decayTimeError, clock)],
      ['peakedness', (p) => plusMinus(p.peakedness, p.peakednessError)],
      ...peakDate,
    ],
    `χ² ${significant(fit.chiSquare)} for ${count(fit.degreesOfFreedom)} degrees of freedom${chance}.`,
  )
  return [...tables, fitted]
}
