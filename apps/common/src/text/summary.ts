import {
  type OptimalMethod,
  type Report,
  type ReportInput,
  secondsInUnit,
  shownZero,
  UNIX_EPOCH_MJD,
} from '@bayesblocks/core'
import { showFlags } from '../flags/names'
import type { Clock } from './clock'
import { countOf, significant } from './numbers'
import { printable } from './printable'
import { showSettings } from './settings'
import { suffix } from './units'
import { wrap } from './wrap'

const MARGIN = 8

/** The rows whose texts name options in backticks. Others can hold a file's name, left as it is. */
const NAMING_OPTIONS = ['Input', 'Times', 'Units']

/** The lines above every table: what was read and how, and the method with its settings. */
export function renderSummary(report: Report, clock: Clock, width: number): string {
  return summaryRows(report, clock)
    .map(([label, text]) => {
      const shown = printable(NAMING_OPTIONS.includes(label) ? showFlags(text) : text)
      const lines =
        label === 'Input' || (label === 'Method' && 'shape' in report.method)
          ? wrap(shown, width - MARGIN)
          : [shown]
      return label.padEnd(MARGIN) + lines.join(`\n${' '.repeat(MARGIN)}`)
    })
    .join('\n')
}

export function summaryRows(report: Report, clock: Clock): [label: string, text: string][] {
  const { input, settings } = report
  const rows: [string, string | false | undefined][] = [
    ['File', input.file],
    ['Files', input.files?.join(', ')],
    ['Input', input.reading],
    ['Data', describeData(input, clock)],
    ['Scatter', describeScatter(input)],
    ['Times', describeOffsets(input, clock)],
    [
      'Units',
      clock.scale !== 1 &&
        `type a length with its unit, as in ${clock.length('2.5')}; a bare number is seconds`,
    ],
    ['Bands', describeBands(input)],
    ['Trigger', describeTrigger(input, clock)],
    ['Flags', showSettings(settings)],
    ['Method', describeMethod(report)],
  ]
  return rows.filter((row): row is [string, string] => Boolean(row[1]))
}

/** What the times that are shown count from, and how to make flags count from it too. */
function describeOffsets(input: ReportInput, clock: Clock): string | undefined {
  const { origin = 0, originDate, timeUnit, dates } = input
  const origins = [origin, clock.offset].filter(Boolean).join(' + ')
  const from = originDate ?? (origins && `${origins}${suffix(timeUnit)}`)
  const epoch = describeEpoch(input, clock)
  // Days from an epoch are a Julian Date or its kin, which need no word.
  if (!from) return epoch && !dates && timeUnit !== 'd' ? `counted from 0${epoch}` : undefined
  const typing = clock.offset ? `; to type them, use \`origin\` ${origin + clock.offset}` : ''
  return `offsets from ${from}${epoch}${typing}`
}

/** The calendar date of the time that is shown as 0, in the file's own time system. */
function describeEpoch(
  { mjdRef, timeUnit, timeSystem, originDate }: ReportInput,
  { offset }: Clock,
): string {
  const seconds = offset === 0 ? 0 : offset * (secondsInUnit(timeUnit) ?? Number.NaN)
  if (!mjdRef || originDate) return ''
  const days = mjdRef[0] - UNIX_EPOCH_MJD + mjdRef[1]
  const date: string | null = new Date(Math.round(1000 * (86400 * days + seconds))).toJSON()
  return date ? `, which is ${date.slice(0, -1)}${suffix(timeSystem)}` : ''
}

function describeBands({ channels = [] }: ReportInput): string {
  if (channels.length > 16)
    return `${channels.length}, from ${channels[0].name} to ${channels.at(-1)?.name}`
  return channels
    .map(({ name, low, high }) =>
      low === undefined || high === undefined || name.endsWith('keV')
        ? name
        : `${name} (${significant(low)}-${significant(high)} keV)`,
    )
    .join(', ')
}

function describeScatter({ mode, scatter }: ReportInput): string | undefined {
  if (!scatter) return undefined
  const { ratio, factor } = scatter
  const stated = mode === 'measures' ? 'the errors' : 'counting noise'
  if (ratio === undefined) return `taken as ${factor} times ${stated}`
  const taken = factor === undefined ? '' : `; taken as ${significant(factor)} times`
  return `${significant(ratio)} times ${stated}${taken}`
}

function describeTrigger(input: ReportInput, clock: Clock): string | undefined {
  const { triggerTime } = input
  if (!triggerTime) return undefined
  const also = shownZero(input) === triggerTime ? ', as figures and `plotRange` always do' : ''
  return `at ${clock.tell(triggerTime)}; ${showFlags(`\`origin\` trigger counts times from it${also}`)}`
}

function describeData(input: ReportInput, clock: Clock): string {
  const { mode, cells, counts = 0, points = 0, exposure } = input
  const size = {
    events: countOf(counts, Number.isInteger(counts) ? 'event' : 'weighted event'),
    bins: `${countOf(counts, 'count')} in ${countOf(cells, 'bin')}`,
    spills: `${countOf(counts, 'count')} in ${countOf(cells, 'spill')}`,
    measures: countOf(points, 'measurement'),
  }[mode]
  const live =
    exposure === undefined
      ? ''
      : `, exposure ${significant(exposure / clock.scale, 5)}${suffix(clock.unit)}`
  return `${size} from ${clock.show(input.start)} to ${clock.show(input.stop)}${suffix(clock.label)}${live}`
}

function describeOptimal({ blocks, penalty, shape, slopePenalty }: OptimalMethod): string[] {
  const size =
    blocks === undefined
      ? `penalty ${significant(penalty)} a block`
      : `exactly ${countOf(blocks, 'block')}`
  if (!shape) return [size]
  return [size, `flat or ${shape}${slopePenalty ? ` for ${significant(slopePenalty)} more` : ''}`]
}

function describeMethod({ method, input }: Report): string {
  const unit = suffix(input.timeUnit)
  const parts: (string | false)[] = [
    {
      optimal: 'optimal partition',
      iterative: 'iterative splitting',
      posterior: 'posterior over all partitions',
      odds: 'odds of one change point',
    }[method.name],
  ]
  if ('joint' in method) parts.push('joint')
  if (method.name !== 'odds' && method.falseAlarm !== undefined) {
    parts.push(`false-alarm probability ${significant(method.falseAlarm)}`)
  }
  if (method.name === 'optimal') parts.push(...describeOptimal(method))
  if ('priorOdds' in method) parts.push(`prior odds ${significant(method.priorOdds)}`)
  if (method.name === 'iterative' && method.minCounts !== undefined) {
    parts.push(`over ${countOf(method.minCounts, 'count')} a block`)
  }
  if ('minDuration' in method && method.minDuration !== undefined) {
    parts.push(`no block under ${significant(method.minDuration)}${unit}`)
  }
  if (method.name !== 'optimal') {
    const tick = method.tick === undefined ? 'no tick' : `tick ${significant(method.tick)}${unit}`
    parts.push(`${method.weight} weights`, input.mode !== 'measures' && tick)
  }
  return [...parts, !method.exact && 'approximate'].filter(Boolean).join(', ')
}
