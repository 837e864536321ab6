import type { LimitsReport } from '@bayesblocks/core'
import { makeClock } from './clock'
import { significant } from './numbers'
import { renderSummary } from './summary'
import { renderTable } from './table'
import { suffix, titled } from './units'

/** The limits for people. */
export function renderLimits(report: LimitsReport, width: number): string {
  const { input, limits, rate, trials } = report
  const clock = makeClock(input, (input.stop - input.start) / input.cells)
  const measures = input.mode === 'measures'
  const [unit, scale] = measures
    ? [input.valueUnit, 1]
    : [clock.unit && `/${clock.unit}`, clock.scale]
  const summary = renderSummary(report, clock, width)
  if (limits.length === 0) return `${summary}\n\nNo limit could be set.\n`
  const table = renderTable(
    [
      titled('duration', clock.unit),
      titled('amplitude', unit),
      ...(measures ? [] : ['net counts', 'of steady rate']),
    ],
    limits.map(({ duration, amplitude, netCounts }) => [
      clock.length(significant(duration / clock.scale, 3)),
      ...[amplitude * scale, ...(measures ? [] : [netCounts, amplitude / rate])].map((x) =>
        significant(x, 3),
      ),
    ]),
  )
  const steady = `${significant(rate * scale)}${suffix(unit)}`
  return `${summary}\n\nThe faintest flat-topped burst ${input.magnitude ? 'brighter than' : 'above'} a steady ${steady} that would be found\nnine times in ten, from ${trials} simulations for each duration:\n${table}\n`
}
