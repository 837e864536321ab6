import { listRuns, type Setting } from '@bayesblocks/core'
import type { Flag } from '../flags/flag'
import { flagName, keywordOf, spellsKeywords } from '../flags/names'
import { reading } from '../flags/reading'

/** A report's settings as they are typed: as flags, or for Python as keywords. */
export function showSettings(settings: Record<string, Setting>): string {
  const given = Object.entries(settings)
  return spellsKeywords()
    ? given.map(([name, value]) => asKeyword(name, value)).join(', ')
    : given.flatMap(([name, value]) => asFlags(name, value)).join(' ')
}

/** Once, or for a flag that repeats, once for each value. */
function asFlags(name: string, value: Setting): string[] {
  if (value === true) return [flagName(name)]
  const values = isRepeated(name, value) ? value : [value]
  return values.map((one) => `${flagName(name)} ${showSetting(name, one)}`)
}

/** A keyword takes its flag's text, so only numbers and truth values go unquoted. */
function asKeyword(name: string, value: Setting): string {
  const literal = (one: Setting) => {
    if (typeof one === 'boolean') return one ? 'True' : 'False'
    return JSON.stringify(typeof one === 'number' ? one : showSetting(name, one))
  }
  const text = isRepeated(name, value) ? `[${value.map(literal).join(', ')}]` : literal(value)
  return `${keywordOf(name)}=${text}`
}

function isRepeated(name: string, value: Setting): value is Extract<Setting, unknown[]> {
  const flags: Record<string, Flag> = reading.flags
  return flags[name]?.repeats === true && Array.isArray(value)
}

/** The lists that may be typed with ranges. */
const RANGED = ['channels', 'detectors', 'percent']

function showSetting(name: string, value: Setting): string {
  if (typeof value !== 'object') return String(value)
  if (!Array.isArray(value)) {
    const parts = Object.values(value).map((part) => [part].flat().join(':'))
    return parts.join(name === 'window' ? ',' : ':')
  }
  if (RANGED.includes(name)) return listRuns(value.map(Number)).join(',')
  return value.map((item) => showSetting(name, item)).join(name === 'energy' ? ':' : ',')
}
