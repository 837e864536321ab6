import { underNames } from '@bayesblocks/core'
import type { Flags } from './groups'

/** The figure's flags as the libraries take them: `box` is for a map, and `range` for an axis of time. */
export function figureFlags(flags: Flags) {
  const { plotRange, plotLog: log, plotTitle: title, plotLabel: label } = flags
  const [box, range] =
    typeof plotRange === 'object' && 'x' in plotRange ? [plotRange] : [undefined, plotRange]
  return { frame: { title, label, ...flags.plotSize }, log, range, box }
}

/** Does work whose refusals name the libraries' options, so that they name the figure's flags instead. */
export function underFigureNames<T>(work: () => T): T {
  return underNames({ range: 'plotRange', log: 'plotLog', height: 'plotSize' }, work)
}
