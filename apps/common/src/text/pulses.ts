import {
  type Background,
  type Interval,
  isSloped,
  listDoubts,
  type PulsesReport,
} from '@bayesblocks/core'
import { showFlags } from '../flags/names'
import { chartBlocks, clockOf, countBlocks } from './blocks'
import { type Clock, dateColumn } from './clock'
import { count, countOf, significant, withError } from './numbers'
import { renderSummary } from './summary'
import { renderTable } from './table'
import { suffix, titled } from './units'
import { wrap } from './wrap'

/** The report's clock, and the unit of its heights with what they are multiplied by to be in it. */
interface Axes extends Clock {
  heightUnit?: string
  heightScale: number
}

/** The columns that the name of a figure takes. */
const MARGIN = 12

/** A burst for people: its blocks as a chart, then background, durations, pulses and fit. */
export function renderPulses(report: PulsesReport, width: number): string {
  const { input, blocks, pulses } = report
  const clock = clockOf(report)
  const axes: Axes =
    input.mode === 'measures'
      ? { ...clock, heightUnit: input.valueUnit, heightScale: 1 }
      : { ...clock, heightUnit: clock.unit && `/${clock.unit}`, heightScale: clock.scale }
  const found = `Found   ${countBlocks(blocks)}, ${countOf(pulses.length, 'pulse')}`
  const paragraphs = [
    `${renderSummary(report, clock, width)}\n${found}`,
    (blocks.length > 1 || isSloped(blocks[0])) &&
      chartBlocks(report, clock, width, surroundings(report)),
    renderFigures(report, axes, width),
    ...(pulses.length > 0
      ? [renderList(report, axes), renderFit(report, axes)]
      : ['No pulse found.']),
  ]
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`
}

/** A burst can be a thousandth of its file, so the chart reaches only its own length beyond it. */
function surroundings({ input, episodes }: PulsesReport): Interval {
  if (episodes.length === 0) return input
  const [{ start }, { stop }] = [episodes[0], episodes[episodes.length - 1]]
  return {
    start: Math.max(start - (stop - start), input.start),
    stop: Math.min(stop + (stop - start), input.stop),
  }
}

function showHeight(value: number, error: number, { heightScale, heightUnit }: Axes): string {
  return `${withError(value * heightScale, error * heightScale).join(' ± ')}${suffix(heightUnit)}`
}

function describeBackground(background: Background, axes: Axes): string {
  const { kind, rate, rateError, time, coefficients } = background
  if (kind === 'none') return 'none: the values are net'
  const level = showHeight(rate, rateError, axes)
  if (kind === 'constant') return `${level}, constant`
  const drift = `a drift of degree ${coefficients.length - 1}`
  return `${level} at ${axes.tell(time)}, ${drift}`
}

function renderFigures(
  { input, background, durations, peakRate, notes = [] }: PulsesReport,
  axes: Axes,
  width: number,
) {
  const { scale, time, tell } = axes
  const unit = suffix(axes.unit)
  // Times that carry their own unit need none after them.
  const label = axes.date && scale !== 1 ? '' : suffix(axes.label)
  const range = ({ start, stop }: Interval) => `${time(start)} to ${time(stop)}`
  const { intervals } = background
  const more = intervals.length > 3 ? `, and ${intervals.length - 3} more` : ''
  const narrowed = background.start > input.start || background.stop < input.stop
  const rows = [
    ['Background', describeBackground(background, axes)],
    [
      'Quiet',
      intervals.length > 0 && `${intervals.slice(0, 3).map(range).join(', ')}${label}${more}`,
    ],
    ['Searched', narrowed && `${range(background)}${label}`],
    ...Object.entries(durations).map(([name, { value, error, start }]) => [
      name.toUpperCase(),
      `${withError(value / scale, error / scale).join(' ± ')}${unit}, from ${tell(start)}`,
    ]),
    ...listDoubts(durations).map((doubt) => [
      'Doubt',
      wrap(showFlags(doubt), width - MARGIN).join(`\n${' '.repeat(MARGIN)}`),
    ]),
    [
      'Net peak',
      peakRate &&
        `${showHeight(peakRate.rate, peakRate.rateError, axes)} over ${significant(peakRate.peakScale / scale)}${unit}, from ${tell(peakRate.start)}`,
    ],
    ...notes.map((note) => ['Note', wrap(note, width - MARGIN).join(`\n${' '.repeat(MARGIN)}`)]),
  ]
  return rows
    .flatMap(([name, text]) => (text ? [`${String(name).padEnd(MARGIN)}${text}`] : []))
    .join('\n')
}

function profileTitles({ label, unit, heightUnit }: Axes): string[] {
  return [
    titled('peak', label),
    titled('amplitude', heightUnit),
    titled('rise', unit),
    titled('decay', unit),
  ]
}

function renderList({ input, pulses }: PulsesReport, axes: Axes): string {
  const measures = input.mode === 'measures'
  const dates = dateColumn(axes, 'peak')
  const table = renderTable(
    ['#', ...profileTitles(axes), measures ? 'net area' : 'net counts', 'sigma', ...dates.title],
    pulses.map((pulse, k) => [
      `${pulse.truncated ? '*' : ''}${k + 1}`,
      axes.time(pulse.peakTime),
      significant(pulse.amplitude * axes.heightScale, 3),
      axes.length(significant(pulse.riseTime / axes.scale, 3)),
      axes.length(significant(pulse.decayTime / axes.scale, 3)),
      measures ? significant(pulse.netCounts / axes.scale, 3) : count(Math.round(pulse.netCounts)),
      significant(pulse.significance, 3),
      ...dates.cell(pulse.peakTime),
    ]),
  )
  const cut = pulses.some(({ truncated }) => truncated)
  return `Pulses, from the blocks:\n${table}${cut ? '\n  * cut off by an end of the data, or a gap' : ''}`
}

function renderFit({ fit }: PulsesReport, axes: Axes): string | undefined {
  if (!fit) return undefined
  if (!fit.converged) return `There is no fit: ${fit.reason}.`
  const { chiSquare, degreesOfFreedom, pValue, background } = fit
  const { scale, heightScale, length } = axes
  const dates = dateColumn(axes, 'peak')
  const table = renderTable(
    ['#', ...profileTitles(axes), 'peakedness', ...dates.title],
    fit.pulses.flatMap((pulse, k) => {
      const [, peakError] = withError(0, pulse.peakTimeError / scale)
      const pairs = [
        [axes.time(pulse.peakTime), length(peakError)],
        withError(pulse.amplitude * heightScale, pulse.amplitudeError * heightScale),
        withError(pulse.riseTime / scale, pulse.riseTimeError / scale).map(length),
        withError(pulse.decayTime / scale, pulse.decayTimeError / scale).map(length),
        withError(pulse.peakedness, pulse.peakednessError),
      ]
      return [
        [String(k + 1), ...pairs.map(([value]) => value), ...dates.cell(pulse.peakTime)],
        ['', ...pairs.map(([, error]) => `±${error}`), ...dates.title.map(() => '')],
      ]
    }),
  )
  const chance =
    pValue === undefined ? '' : pValue < 1e-6 ? ', p < 1e-6' : `, p = ${significant(pValue, 2)}`
  const quality = `χ² ${significant(chiSquare)} for ${countOf(degreesOfFreedom, 'degree')} of freedom${chance}`
  const level =
    background.kind === 'none'
      ? ''
      : `\n  on a background of ${describeBackground(background, axes)}`
  return `Pulses, fitted: ${quality}\n${table}${level}`
}
