import { InputError } from '@bayesblocks/core'
import { parseNumber, quote } from './fields'
import type { Table } from './table'

type Keyed = Pick<Table, 'keywords' | 'inherited'>

/** A table without the keywords of its file, for those that are never inherited. */
export function own({ keywords }: Keyed): Keyed {
  return { keywords }
}

export function keyword({ keywords, inherited }: Keyed, name: string) {
  return keywords.get(name) ?? inherited?.get(name)
}

/** A keyword's text in upper case, for comparing; empty when it is absent. */
export function wordOf(table: Keyed, name: string): string {
  return keyword(table, name)?.toString().trim().toUpperCase() ?? ''
}

/** A keyword's truth, however it is spelled. */
export function truthOf(table: Keyed, name: string): boolean | undefined {
  const word = wordOf(table, name)
  return /^(?:T|TRUE|YES)$/.test(word) ? true : /^(?:F|FALSE|NO)$/.test(word) ? false : undefined
}

/** A keyword's number, which some programs write in quotes; undefined if it is anything else. */
export function numberIfAny(table: Keyed, name: string): number | undefined {
  const value = parseNumber(wordOf(table, name).replace('D', 'E'))
  return Number.isNaN(value) ? undefined : value
}

/** The same, for a keyword that must not be passed over. */
export function numberOf(table: Keyed, name: string): number | undefined {
  const [value, number] = [keyword(table, name), numberIfAny(table, name)]
  if (value === undefined || number !== undefined) return number
  throw new InputError(`The keyword ${name} is ${quote(value)}, but must be a number; mend it.`)
}

/** A keyword that may come as a whole part and a fraction, which then take precedence. */
export function twoParts(table: Keyed, name: string): [number, number] | undefined {
  const stem = name.slice(0, 7)
  for (const keywords of [table.keywords, table.inherited ?? table.keywords]) {
    const [whole, fraction] = ['I', 'F'].map((part) => numberOf({ keywords }, stem + part))
    if (whole !== undefined && fraction !== undefined) return [whole, fraction]
    // A start, stop or trigger that is given as a date is no reason to refuse the data.
    const read = /^(?:TSTART|TSTOP|TRIGTIME)$/.test(name) ? numberIfAny : numberOf
    const value = read({ keywords }, name) ?? whole
    if (value !== undefined) return [Math.floor(value), value - Math.floor(value)]
  }
  return undefined
}
