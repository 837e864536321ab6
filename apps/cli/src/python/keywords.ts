import type { Flag, Flags } from '@bayesblocks/common/flags/groups'
import { keywordOf } from '@bayesblocks/common/flags/names'
import { OptionError } from '@bayesblocks/core'
import { belongsElsewhere, offeredBy } from '../commands/elsewhere'
import type { CommandEntry } from '../commands/list'
import type { Request, Value } from './request'

/** What may stand between the items of a list, as in `2,3`, `50:300`, `800x600` and `2/8`. */
const SEPARATORS = [',', ':', 'x', '/']

/** The options that do the work of astropy's keywords. */
const FOR_ASTROPY = new Map([
  ['p0', 'falseAlarm'],
  ['ncp_prior', 'penalty'],
  ['fitness', 'mode'],
])

/** Python's keywords as a command's flags, through the same parsers as a command line. */
export function flagsOf(command: CommandEntry, options: Request['options']): Flags {
  const own = command.groups.flatMap(({ flags }) => Object.entries(flags))
  const values: Record<string, unknown> = {}
  for (const [keyword, value] of Object.entries(options)) {
    const found = own.find(([name]) => keywordOf(name) === keyword)
    if (!found) throw unknown(keyword, command)
    const [name, flag] = found
    if (!flag.parser) {
      if (typeof value !== 'boolean') throw misfit(name, 'True or False', value)
      if (value) values[name] = true
    } else values[name] = flag.repeats ? parseEach(name, flag, value) : parse(name, flag, value)
  }
  return values
}

function parse(name: string, { parser }: Flag, value: Value): unknown {
  for (const separator of typeof value === 'boolean' ? [] : SEPARATORS) {
    const parsed = parser?.parse(textOf(value, separator))
    if (parsed !== undefined) return parsed
  }
  // On a command line, text that starts with two dashes is a value left out. Here it is text.
  const isText = typeof value === 'string' && parser?.parse(`x${value}`) === `x${value}`
  if (isText && value.startsWith('--')) return value
  throw misfit(name, String(parser?.expects), value)
}

/** A flag that may be repeated takes one value, or a list of them. */
function parseEach(name: string, flag: Flag, value: Value): unknown[] {
  const isOne = (item: Value) =>
    Array.isArray(item) || flag.parser?.parse(String(item)) !== undefined
  const items = Array.isArray(value) && value.some(isOne) ? value : [value]
  return items.map((item) => parse(name, flag, item))
}

/** The lists within a list are ranges. */
function textOf(value: Value, separator: string): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  if (!Array.isArray(value)) return String(value)
  return value.map((item) => textOf(item, ':')).join(separator)
}

function misfit(name: string, expects: string, value: Value): OptionError {
  return new OptionError(`\`${name}\` needs ${expects}, but got "${textOf(value, ',')}".`)
}

function unknown(keyword: string, command: CommandEntry): OptionError {
  const flag = `--${keyword.replace(/_$/, '').replaceAll('_', '-')}`
  const own = offeredBy(command)
  const bare = (name: string) => name.replace(/[_-]/g, '').toLowerCase()
  const near = own.find((name) => bare(name) === bare(FOR_ASTROPY.get(keyword) ?? keyword))
  const remedy = near
    ? `write \`${near}\``
    : `its options are ${[...new Set(own.map(keywordOf))].sort().join(', ')}`
  const message = `${JSON.stringify(keyword)} is no option of ${command.name}; ${remedy}.`
  const misplaced = near ? undefined : belongsElsewhere(command.name, flag)
  return misplaced ?? new OptionError(message, { option: near ?? keyword })
}
