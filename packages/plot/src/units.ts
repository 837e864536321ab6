import { type ReportInput, shownUnit } from '@bayesblocks/core'
import { plain, withUnit } from './text'

/** The units in which a figure shows lengths of time, and heights. */
export interface Units {
  time?: string
  /** How many of the report's units of time make one of the figure's. */
  timeScale: number
  height?: string
  /** The title of an axis of rates or values. */
  heightLabel(adjective?: string): string
  /** What a rate or value of the report is multiplied by. */
  heightScale: number
}

export function unitsOf(input: ReportInput, label?: string): Units {
  const { unit: time, scale: timeScale } = shownUnit(input)
  const [name, unit, heightScale] =
    input.mode === 'measures'
      ? [input.magnitude ? 'Magnitude' : 'Value', input.valueUnit, 1]
      : ['Rate', `counts/${time ?? 'unit time'}`, timeScale]
  const heightLabel = (adjective?: string) =>
    label === undefined
      ? withUnit(adjective ? `${adjective} ${name.toLowerCase()}` : name, unit)
      : plain(adjective === 'Net' && label ? `Net ${label}` : label, 200)
  return { time, timeScale, height: unit, heightLabel, heightScale }
}
