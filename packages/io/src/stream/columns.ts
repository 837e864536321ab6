import { InputError, OptionError } from '@bayesblocks/core'
import { kindOf } from '../containers/text/spelling'
import { parseNumber, quote } from '../fields'
import { isNamed, type Term } from '../names/vocabulary'
import { stemOf } from '../names/words'
import type { ReadOptions } from '../read-options'

/** Where each quantity stands in a stream's lines, from 0, or -1. Events have only a `time`. */
export interface Columns {
  time: number
  /** Whether `time` is when a bin starts, rather than its middle. A date always is. */
  isStart: boolean
  stop: number
  width: number
  counts: number
  exposure: number
  /** The share of a bin that was live. */
  fraction: number
  /** What had to be guessed, or is not heeded. */
  warnings: string[]
}

type Choices = Pick<ReadOptions, 'mode' | 'timeColumn' | 'countsColumn'>

const NONE = {
  isStart: false,
  stop: -1,
  width: -1,
  counts: -1,
  exposure: -1,
  fraction: -1,
  warnings: [],
}

/** Which column is what, from the options, then the names, then the first row alone. */
export function chooseColumns(names: string[] | undefined, row: string[], o: Choices): Columns {
  if (o.mode === 'measures' || o.mode === 'spills') {
    throw new OptionError(`A trigger needs events or binned counts, but the data are ${o.mode}.`, {
      option: 'mode',
    })
  }
  if (o.mode === 'events' && o.countsColumn !== undefined) {
    throw new OptionError('`countsColumn` does not apply to events; leave it out.')
  }
  const [time, counts] = (['timeColumn', 'countsColumn'] as const).map((option) => {
    const wanted = o[option]
    if (wanted === undefined) return -1
    const index = typeof wanted === 'number' ? wanted - 1 : findName(names ?? [], wanted)
    if (row[index] !== undefined) return index
    const known = names ? `are ${names.map(quote).join(', ')}` : `number ${row.length}, unnamed`
    throw new OptionError(`\`${option}\` is ${quote(wanted)}, but the columns ${known}.`)
  })
  const columns = names ? byName(names, row, time, counts, o) : byPlace(row, time, counts, o)
  if (o.mode === 'bins' && columns.counts < 0) {
    throw new InputError('No column holds the counts of bins; name one with `countsColumn`.')
  }
  if (columns.time === columns.counts) {
    throw new OptionError('The times and the counts are one column; set `timeColumn` to another.')
  }
  return { ...columns, isStart: columns.isStart || kindOf(row[columns.time] ?? '') === 'date' }
}

function findName(names: string[], wanted: string): number {
  const spellings = [(name: string) => name, (name: string) => name.toLowerCase(), stemOf]
  const places = spellings.map((spell) => names.map((name) => spell(name)).indexOf(spell(wanted)))
  return places.find((index) => index >= 0) ?? -1
}

function byName(
  names: string[],
  row: string[],
  given: number,
  givenCounts: number,
  { mode }: Choices,
): Columns {
  const stems = names.map((name) => stemOf(name))
  const find = (...terms: Term[]): number =>
    terms
      .map((term) => stems.findIndex((stem, i) => i !== givenCounts && isNamed(stem, term)))
      .find((index) => index >= 0) ?? -1
  const [start, stop] = [find('start'), find('stop')]
  let time = given
  if (time < 0) time = start >= 0 && stop >= 0 ? start : find('time', 'start', 'epoch', 'vagueTime')
  if (time < 0 && names.length === 1) time = 0
  if (time < 0) throw new InputError('No column is named as a time; name one with `timeColumn`.')

  const measured = find('rate', 'net', 'flux', 'magnitude', 'value')
  let counts = givenCounts >= 0 ? givenCounts : find('counts')
  if (counts < 0 && measured < 0) counts = find('vagueCounts')
  if (mode === 'events') counts = -1
  if (givenCounts < 0 && counts >= 0 && isNamed(stems[counts], 'cumulative', 'background')) {
    throw new InputError(
      `The column ${quote(names[counts])} seems not to hold each bin's own counts; name one with \`countsColumn\`.`,
    )
  }
  if (counts < 0 && mode === 'bins' && names.length === 2 && measured < 0) counts = 1 - time
  if (counts < 0 && mode !== 'events') {
    if (measured >= 0 && measured !== time) {
      throw new InputError(
        `The column ${quote(names[measured])} holds measures, but a live stream needs events or counts; name the counts with \`countsColumn\`, or give a file.`,
      )
    }
    const mayCount = (field: string, i: number) =>
      i !== time &&
      Number.isInteger(parseNumber(field)) &&
      !isNamed(stems[i], 'harmless', 'flag', 'quality')
    const isEventList = find('channel', 'energy', 'detector', 'ofEvents') >= 0
    const mayBeBins = (start >= 0 && stop >= 0) || (row.some(mayCount) && !isEventList)
    if (mayBeBins && mode === undefined) {
      throw new InputError(
        'No column is named as counts; name one with `countsColumn`, or set `mode` to events.',
      )
    }
  }
  const unheeded = find('quality', 'good', counts < 0 ? 'weight' : 'flag')
  const warnings =
    unheeded < 0 ? [] : [`A live stream's column ${quote(names[unheeded])} is not heeded.`]
  if (counts < 0) return { ...NONE, time, warnings }
  const term = isNamed(stems[counts], 'counts') ? 'counts' : 'vagueCounts'
  const others = names.filter((_, i) => i !== counts && isNamed(stems[i], term))
  if (givenCounts < 0 && others.length > 0) {
    warnings.push(
      `Read column ${quote(names[counts])}, and not ${others.map(quote).join(', ')}; \`countsColumn\` chooses.`,
    )
  }
  return {
    time,
    isStart: time === start,
    stop: time === start ? stop : -1,
    width: find('width'),
    counts,
    exposure: find('exposure'),
    fraction: find('fraction', 'liveFraction'),
    warnings,
  }
}

function byPlace(row: string[], given: number, givenCounts: number, { mode }: Choices): Columns {
  const time = Math.max(given, 0)
  const onlyTime = given >= 0 && givenCounts < 0 && mode === undefined
  if (mode === 'events' || onlyTime || row.length === 1) {
    return { ...NONE, time, counts: givenCounts }
  }
  const [first, second, third] = row.map(parseNumber)
  const rises = kindOf(row[1]) === 'date' || second > first
  const hasEdges = time === 0 && rises && Number.isInteger(third) && [-1, 2].includes(givenCounts)
  if (givenCounts >= 0 && !hasEdges) return { ...NONE, time, counts: givenCounts }
  if (!hasEdges && (time > 0 || !Number.isInteger(second) || row.length > 3)) {
    throw new InputError(
      'The columns have no names, and are not plainly times and counts; add a header, give `countsColumn`, or set `mode` to events.',
    )
  }
  const roles = [...(hasEdges ? ['start', 'stop'] : ['time']), 'counts', 'exposure']
  const [stop, counts, exposure] = ['stop', 'counts', 'exposure'].map((role) =>
    roles.slice(0, row.length).indexOf(role),
  )
  const isPlain = mode === 'bins' && row.length === 2
  const warning = `Took the unnamed columns as ${roles.slice(0, row.length).join(', ')}; if they are not, add a header or set \`mode\` to events.`
  return {
    ...NONE,
    time,
    isStart: hasEdges,
    stop,
    counts,
    exposure,
    warnings: isPlain ? [] : [warning],
  }
}
