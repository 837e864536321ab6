import { figureFlags } from '@bayesblocks/common/flags/figure'
import type { MapRange } from '@bayesblocks/plot'
import { parseSettings, type Settings } from './settings'

/** The figure's own settings. `part` is a zoom into a map of the sky, which no flag can give. */
export type View = Settings & { part?: MapRange }

/**
 * A view as the libraries take it.
 *
 * @throws OptionError when the text of a control is not what its flag takes.
 */
export function figureOptions(command: string, view: View) {
  return figureFlags(parseSettings({ ...view, command }))
}
