import type { DataSummary, Inspection } from '@bayesblocks/analysis'
import type { TableOutline } from '@bayesblocks/io'
import { showFlags } from '../flags/names'
import { makeClock } from './clock'
import { count, countOf, significant } from './numbers'
import { printable } from './printable'
import { columnTitle, describeRoles } from './roles'
import { suffix } from './units'
import { wrap } from './wrap'

/** A list of items, or prose. */
type Row = [label: string, content: (string | false | undefined)[] | string | undefined]

const LEAST_MARGIN = 12
/** Longer lists of good times, channels or detectors are only summed up. */
const MOST_LISTED = 8
const NOUNS = { events: 'event', bins: 'bin', spills: 'spill', measures: 'measurement' }

/** What a file holds, for people: its tables, then the data as they would be read. */
export function renderInspection(inspection: Inspection, width: number): string {
  const { file, format, tables, data, message } = inspection
  const paragraphs: Row[][] = [
    [
      ['File', [file]],
      ['Format', [format]],
    ],
    tables.flatMap(describeTable),
    data ? describeData(data) : [['Not read', showFlags(message ?? '')]],
    tables.flatMap(describeMap),
  ]
  const margin = Math.max(LEAST_MARGIN, ...paragraphs.flat().map(([label]) => label.length + 2))
  const texts = paragraphs.map((rows) => rows.map((row) => renderRow(row, margin, width)).join(''))
  return texts.filter(Boolean).join('\n')
}

function renderRow([label, content = []]: Row, margin: number, width: number): string {
  const room = width - margin
  const lines = typeof content === 'string' ? wrap(printable(content), room) : list(content, room)
  return lines.map((line, i) => `${(i === 0 ? label : '').padEnd(margin)}${line}\n`).join('')
}

/** Items follow one another, and start a new line where they would not have room. */
function list(items: (string | false | undefined)[], room: number): string[] {
  const lines: string[] = []
  for (const item of items.flatMap((one) => (one ? [printable(one)] : []))) {
    const last = lines.pop()
    if (last === undefined) lines.push(item)
    else if (last.length + item.length + 3 > room) lines.push(`${last},`, item)
    else lines.push(`${last}, ${item}`)
  }
  return lines
}

function describeTable(table: TableOutline): Row[] {
  const { number, name, rows, columns, roles } = table
  const title: Row = [`Table ${number}`, [name, countOf(rows, 'row')]]
  if (!roles) return [title, ['  columns', columns.map(columnTitle)]]
  return [title, ...describeRoles(table).map(([role, text]): Row => [`  ${role}`, text])]
}

function describeMap({ number, coordinates }: TableOutline): Row[] {
  if (!coordinates) return []
  return [['Map', `bayesblocks map can take ${coordinates.join(' and ')} of table ${number}`]]
}

function describeData(data: DataSummary): Row[] {
  const { mode, rows, counts, spill, energy, detectors, summedDetectors, valueUnit } = data
  return [
    ['Reading', showFlags(data.reading)],
    [
      'Data',
      [
        countOf(rows, NOUNS[mode]),
        counts !== undefined && countOf(counts, 'count'),
        spill !== undefined && `${countOf(spill, 'count')} in each`,
        valueUnit && `values in ${valueUnit}`,
      ],
    ],
    ...describeTimes(data),
    ['Channels', describeChannels(data)],
    ['Energies', energy && [describeEnergies(...energy)]],
    [
      'Detectors',
      detectors?.map(({ detector, counts }) =>
        detectors.length > MOST_LISTED
          ? String(detector)
          : `${detector} (${countOf(counts, 'event')})`,
      ) ??
        (summedDetectors && `${summedDetectors.join(', ')}, added up`),
    ],
  ]
}

function describeTimes(data: DataSummary): Row[] {
  const { range, goodTimes = [], timeSystem, mjdRef, triggerTime, tick, dates } = data
  const axis = range ?? goodTimes[0] ?? { start: 0, stop: 0 }
  const clock = makeClock({ ...data, ...axis }, 1)
  // Whole times, not offsets, so that they can be given to --from and --to.
  const show = (time: number) =>
    clock.offset ? time.toFixed(clock.show(time).split('.')[1]?.length) : clock.show(time)
  const between = ({ start, stop }: typeof axis) => `${show(start)} to ${show(stop)}`
  const length = (time: number) => `${significant(time / clock.scale, 5)}${suffix(clock.unit)}`
  const timeIn = (intervals: typeof goodTimes) =>
    intervals.reduce((sum, { start, stop }) => sum + (stop - start), 0)
  const unlisted = goodTimes.length - MOST_LISTED
  return [
    [
      'Times',
      range && [between(range) + suffix(clock.label), `over ${length(range.stop - range.start)}`],
    ],
    [
      'Clock',
      [
        !dates && timeSystem,
        !dates && mjdRef && `time 0 at MJD ${mjdRef[0] + mjdRef[1]}`,
        tick !== undefined && `tick ${significant(tick)}${suffix(data.timeUnit)}`,
      ],
    ],
    ['Trigger', [triggerTime !== undefined && `${triggerTime}${suffix(data.timeUnit)}`]],
    [
      'Good times',
      [
        goodTimes.length > 0 &&
          `${length(timeIn(goodTimes))} in ${countOf(goodTimes.length, 'interval')}`,
      ],
    ],
    ...goodTimes.slice(0, MOST_LISTED).map((interval): Row => ['', [between(interval)]]),
    ['', [unlisted > 0 && `and ${count(unlisted)} more, which the JSON lists`]],
    [
      '',
      data.detectorGoodTimes?.map(
        (chip) => `${length(timeIn(chip.goodTimes))} for detector ${chip.detector}`,
      ),
    ],
  ]
}

function describeChannels({ channels = [], totalChannel }: DataSummary): Row[1] {
  if (channels.length <= MOST_LISTED) {
    return channels.map(({ channel, counts, low, high }) => {
      const energies = low !== undefined && high !== undefined && describeEnergies(low, high)
      return `${channel} (${energies ? `${energies}, ` : ''}${countOf(counts, 'count')}${channel === totalChannel ? ', covers the others' : ''})`
    })
  }
  const bounds = channels.flatMap(({ low, high }) => [low ?? [], high ?? []].flat())
  bounds.sort((a, b) => a - b)
  return [
    `${count(channels.length)} between ${channels[0].channel} and ${channels.at(-1)?.channel}`,
    bounds.length > 0 && describeEnergies(bounds[0], bounds[bounds.length - 1]),
  ]
}

function describeEnergies(low: number, high: number): string {
  return `${significant(low)} to ${high === Infinity ? 'any' : significant(high)} keV`
}
