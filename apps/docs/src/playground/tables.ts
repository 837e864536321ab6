import { clockOf, netCells } from '@bayesblocks/common/text/blocks'
import type { Clock } from '@bayesblocks/common/text/clock'
import { lagTable } from '@bayesblocks/common/text/lags'
import { limitsClock, limitTable } from '@bayesblocks/common/text/limits'
import { regionTable } from '@bayesblocks/common/text/map'
import { count, significant } from '@bayesblocks/common/text/numbers'
import { oddsClock, oddsLines } from '@bayesblocks/common/text/odds'
import { pathClock, pathTable } from '@bayesblocks/common/text/path'
import { slopesOf } from '@bayesblocks/common/text/slopes'
import { heightTitle, titled } from '@bayesblocks/common/text/units'
import type {
  Block,
  LagsReport,
  MapReport,
  PathReport,
  Report,
  SegmentReport,
} from '@bayesblocks/core'
import { burstTables } from './burst-tables'
import { type Column, dated, NUMBER, plusMinus, type Table, table, textTable } from './table'

type BlocksReport = Extract<Report, { blocks: unknown }>

/** The clock by which the command tells a report's times. */
export function clockFor(report: Report): Clock {
  if (report.command === 'odds') return oddsClock(report)
  if (report.command === 'limits') return limitsClock(report)
  return report.command === 'path' ? pathClock(report) : clockOf(report)
}

/** The tables of a report, rounded and in the units of the command's own. */
export function tablesOf(report: Report | MapReport): Table[] {
  if (report.command === 'map') {
    const regions = regionTable(report)
    return [textTable('Regions', regions, `${regions.heading}.`)]
  }
  const clock = clockFor(report)
  if (report.command === 'odds') {
    const [when, odds, verdict] = oddsLines(report, clock)
    const rows = [when, odds].map((line) => line.split(': '))
    return [textTable('One change', { titles: ['quantity', 'value'], rows }, verdict)]
  }
  if (report.command === 'limits') {
    const limits = limitTable(report, clock)
    const note = limits.rows.length > 0 ? `${limits.heading}.` : 'No limit could be set.'
    return [textTable('Limits', limits, note)]
  }
  return [
    ...(report.command === 'pulses' ? burstTables(report, clock) : []),
    ...(report.command === 'lags' ? [lagsTable(report, clock)] : []),
    ...(report.command === 'path' ? [partitionsTable(report, clock)] : []),
    blocksTable(report, clock),
    ...slopesTables(report, clock),
    ...posteriorTables(report, clock),
  ].filter(({ length, note }) => length > 0 || note)
}

function partitionsTable(report: PathReport, clock: Clock): Table {
  const note = `The blocks below are those of a false-alarm rate of ${report.method.falseAlarm}.`
  return textTable('Partitions', pathTable(report, clock), note)
}

function lagsTable(report: LagsReport, clock: Clock): Table {
  const { heading, titles, rows } = lagTable(report, clock)
  const named = rows.map((row, k) => [report.lags[k].name, row.join(' ± ')])
  const note = rows.length > 0 ? `${heading}.` : 'No lag could be measured.'
  return textTable('Lags', { titles: ['channel', titles[0]], rows: named }, note)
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

function slopesTables(report: BlocksReport, clock: Clock): Table[] {
  const { titles, rows, note } = slopesOf(report, clock)
  if (rows.length === 0) return []
  const measured = titles.map(
    (title, c): Column<(typeof rows)[number]> => [title, ({ cells }) => cells[c].join(' ± ')],
  )
  return [table('Sloped blocks', rows, [['#', ({ number }) => number], ...measured], note)]
}

function posteriorTables(
  { method, posterior }: Pick<SegmentReport, 'method' | 'posterior'>,
  clock: Clock,
): Table[] {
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
