import type { LimitsReport } from '@bayesblocks/core'
import { type Clock, makeClock } from './clock'
import { significant } from './numbers'
import { renderSummary } from './summary'
import { renderTable } from './table'
import { suffix, titled } from './units'

/** The limits for people. */
export function renderLimits(report: LimitsReport, width: number): string {
  const clock = limitsClock(report)
  const summary = renderSummary(report, clock, width)
  if (report.limits.length === 0) return `${summary}\n\nNo limit could be set.\n`
  const { heading, titles, rows } = limitTable(report, clock)
  return `${summary}\n\n${heading}:\n${renderTable(titles, rows)}\n`
}

export function limitsClock({ input }: LimitsReport): Clock {
  return makeClock(input, (input.stop - input.start) / input.cells)
}

/** A row for each duration. */
export function limitTable({ input, limits, rate, trials }: LimitsReport, clock: Clock) {
  const measures = input.mode === 'measures'
  const [unit, scale] = measures
    ? [input.valueUnit, 1]
    : [clock.unit && `/${clock.unit}`, clock.scale]
  const steady = `${significant(rate * scale)}${suffix(unit)}`
  return {
    heading: `The faintest flat-topped burst ${input.magnitude ? 'brighter than' : 'above'} a steady ${steady} that would be found\nnine times in ten, from ${trials} simulations for each duration`,
    titles: [
      titled('duration', clock.unit),
      titled('amplitude', unit),
      ...(measures ? [] : ['net counts', 'of steady rate']),
    ],
    rows: limits.map(({ duration, amplitude, netCounts }) => [
      clock.length(significant(duration / clock.scale, 3)),
      ...[amplitude * scale, ...(measures ? [] : [netCounts, amplitude / rate])].map((x) =>
        significant(x, 3),
      ),
    ]),
  }
}
