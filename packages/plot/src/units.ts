import { type ReportInput, shownUnit } from '@bayesblocks/core'
import { plain, withUnit } from './text'
import { quantityName, typesetUnit } from './typeset'

/** The units in which a figure shows lengths of time, and heights. */
export interface Units {
  time?: string
  /** How many of the report's units of time make one of the figure's. */
  timeScale: number
  height?: string
  /** The user's own title for an axis of rates or values. */
  label?: string
  /** The title of an axis of rates or values. */
  heightLabel(adjective?: string): string
  /** What a rate or value of the report is multiplied by. */
  heightScale: number
}

const lower = (name: string) => name.replace(/^[A-Z](?=[a-z]{3})/, (letter) => letter.toLowerCase())

export function unitsOf(input: ReportInput, label?: string): Units {
  const { unit: time, scale: timeScale } = shownUnit(input)
  const { valueName, valueUnit, magnitude } = input
  const [name, unit, heightScale] =
    input.mode === 'measures'
      ? [quantityName(valueName, valueUnit, magnitude), valueUnit && typesetUnit(valueUnit), 1]
      : ['Rate', time ? typesetUnit(`counts/${time}`) : 'counts per unit time', timeScale]
  const heightLabel = (adjective?: string) => {
    if (label !== undefined)
      return plain(adjective === 'Net' && label ? `Net ${lower(label)}` : label, 200)
    const shown = unit ?? (magnitude && name !== 'Magnitude' ? 'mag' : undefined)
    return withUnit(adjective ? `${adjective} ${lower(name)}` : name, shown)
  }
  return {
    time,
    timeScale,
    height: unit,
    label: label && plain(label, 200),
    heightLabel,
    heightScale,
  }
}
