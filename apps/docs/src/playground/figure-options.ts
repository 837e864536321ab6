import { underNames } from '@bayesblocks/core'
import type { MapRange } from '@bayesblocks/plot'
import { parseSettings, type Settings } from './settings'

/** The figure's own settings. `part` is a zoom into a map of the sky, which no flag can give. */
export type View = Settings & { part?: MapRange }

/**
 * A view as the libraries take it: `box` is for a map, and `range` for an axis of time.
 *
 * @throws OptionError when the text of a control is not what its flag takes.
 */
export function figureOptions(command: string, view: View) {
  const flags = parseSettings({ ...view, command })
  const { plotRange, plotLog: log, plotTitle: title, plotLabel: label } = flags
  const [box, range] =
    typeof plotRange === 'object' && 'x' in plotRange ? [plotRange] : [undefined, plotRange]
  return { frame: { title, label, ...flags.plotSize }, log, range, box }
}

/** Does work whose refusals name the libraries' options, so that they name the controls instead. */
export function underFigureNames<T>(work: () => T): T {
  return underNames({ range: 'plotRange', log: 'plotLog', height: 'plotSize' }, work)
}
