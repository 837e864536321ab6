import type { Interval, MapReport, Report, ReportInput } from '@bayesblocks/core'
import { commentCard, fixedCard, jsonCards, realCard, textCard } from './fits-cards'
import { type Clock, clockOf, inputClockOf } from './fits-clock'
import { tableUnit } from './fits-table'
import { sealUnit } from './fits-unit'
import { tabulate } from './table'
import type { Table, Tabulation } from './types'
import { spellUnit } from './unit-text'

/** A map has no axis of time. */
const NO_CLOCK: Clock = { cards: [], count: Number }

/**
 * Writes a report as FITS: its tables, the good times as an OGIP GTI table, and the edges of any
 * blocks as TIMEBINS. Names are in upper case, as RATE_ERROR. The primary header and the first
 * table's hold the input, settings, method and warnings, each as JSON. Numbers read back exactly,
 * but times from dates count from an epoch near the data. Linear in the number of rows.
 *
 * @throws InputError when a number is NaN or infinite.
 * @example
 * const bytes = writeFits(segment(dataset))
 */
export function writeFits(report: Report | MapReport): Uint8Array {
  const tabulation = tabulate(report)
  const { tables, software, input } = tabulation
  const clock = report.command === 'map' ? NO_CLOCK : clockOf(report.input)
  const common = [
    textCard('CREATOR', software),
    textCard('TELESCOP', input.identity?.telescope),
    textCard('INSTRUME', input.identity?.instrument),
    textCard('OBJECT', input.identity?.object),
  ]
  const notes = noteCards(tabulation)
  const units = [
    sealUnit([
      fixedCard('SIMPLE', true),
      fixedCard('BITPIX', 8),
      fixedCard('NAXIS', 0),
      fixedCard('EXTEND', true),
      ...clock.cards,
      ...common,
      ...notes,
    ]),
    ...tables.map((table, i) => tableUnit(table, clock, i === 0 ? [...common, ...notes] : common)),
  ]
  if (report.command !== 'map') units.push(goodTimesUnit(report.input, clock, common))
  if ('blocks' in report) {
    // Fermi's gtbin compares these with the events' times, heeding no keyword (evtbin, BinConfig.cxx).
    units.push(
      tableUnit(
        edgesTable('timebins', report.blocks, report.input),
        inputClockOf(report.input),
        common,
      ),
    )
  }
  const bytes = new Uint8Array(units.reduce((size, unit) => size + unit.length, 0))
  let at = 0
  for (const unit of units) {
    bytes.set(unit, at)
    at += unit.length
  }
  return bytes
}

function noteCards({ input: whole, notes }: Tabulation): string[] {
  const input = { ...whole, goodTimes: undefined }
  return [
    textCard('LONGSTRN', 'OGIP 1.0', 'long text goes on in CONTINUE cards'),
    commentCard('The keywords from INPUT to WARNINGS hold JSON.'),
    ...Object.entries({ input, ...notes }).map(([name, value]) =>
      jsonCards(name.toUpperCase(), value),
    ),
  ]
}

function goodTimesUnit(input: ReportInput, clock: Clock, common: string[]): Uint8Array {
  const { goodTimes } = input
  const { count } = clock
  const onTime = goodTimes.reduce((sum, { start, stop }) => sum + (count(stop) - count(start)), 0)
  return tableUnit(edgesTable('gti', goodTimes, input), clock, [
    textCard('HDUCLASS', 'OGIP'),
    textCard('HDUCLAS1', 'GTI'),
    textCard('HDUCLAS2', 'STANDARD'),
    realCard('ONTIME', onTime, 'sum of the good times'),
    ...common,
  ])
}

function edgesTable(name: string, rows: Interval[], { timeUnit }: ReportInput): Table {
  const unit = spellUnit(timeUnit)
  const edges = ['start', 'stop'] as const
  return {
    name,
    columns: edges.map((name) => ({ name, unit, values: rows.map((row) => row[name]) })),
  }
}
