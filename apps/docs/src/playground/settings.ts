import { groupsOf } from '@bayesblocks/common/flags/commands'
import {
  type Flag,
  type FlagGroup,
  type Flags,
  type output,
  plotting,
} from '@bayesblocks/common/flags/groups'
import { OptionError } from '@bayesblocks/core'

export type Command = Exclude<keyof typeof groupsOf, 'inspect'>

/** The flags that say where a result goes. The page has buttons in their place. */
type Destination = keyof typeof output.flags | 'plot'

type NamesOf<G> = G extends FlagGroup ? keyof G['flags'] : never

export type OptionName = Exclude<NamesOf<(typeof groupsOf)[Command][number]>, Destination>

export type FieldName = OptionName | 'command'

/** What each control holds, as the text that its flag would be given. A switch that is on is 'on'. */
export type Settings = Partial<Record<FieldName, string>>

const METHODS_OF: Partial<Record<FieldName, string[]>> = {
  penalty: ['optimal'],
  shape: ['optimal'],
  blocks: ['optimal'],
  priorOdds: ['iterative', 'posterior'],
  resolution: ['iterative', 'posterior'],
  weight: ['iterative', 'posterior'],
  minCounts: ['iterative'],
  level: ['posterior'],
}

export function commandOf({ command }: Settings): Command {
  return (command || 'segment') as Command
}

/** The flags of the chosen command, as that command reads them. */
export function flagsOf(settings: Settings): Partial<Record<FieldName, Flag>> {
  return Object.assign({}, ...groupsOf[commandOf(settings)].map(({ flags }) => flags))
}

/** Whether a setting changes the figure alone, and so needs no new analysis. */
export const isOfFigure = (name: string) => name in plotting.flags

/** Whether a control is shown. One that is not keeps its text, but has no effect. */
export function applies(name: FieldName, settings: Settings): boolean {
  if (name === 'command') return true
  const flags = flagsOf(settings)
  // A map lists weights only to refuse them.
  if (!flags[name] || (name === 'weightColumn' && commandOf(settings) === 'map')) return false
  return !flags.method || (METHODS_OF[name]?.includes(settings.method || 'optimal') ?? true)
}

/**
 * The options in effect, each with its text; a switch has none. The control of a flag that repeats
 * parts its values by semicolons, and the option comes once for each. `""` is the empty text.
 */
export function givenOptions(settings: Settings): [name: OptionName, text?: string][] {
  const flags = Object.entries(flagsOf(settings)) as [OptionName, Flag][]
  return flags.flatMap(([name, { parser, repeats }]): [OptionName, string?][] => {
    const text = settings[name]?.trim()
    if (!text || !applies(name, settings)) return []
    if (!parser) return [[name]]
    const texts = repeats ? text.split(';').map((part) => part.trim()) : [text]
    return texts.filter(Boolean).map((one) => [name, one === '""' ? '' : one])
  })
}

/** @throws OptionError when the text of a control is not what its flag takes. */
export function parseSettings(settings: Settings): Flags {
  const known = flagsOf(settings)
  const flags: Record<string, unknown> = {}
  for (const [name, text = ''] of givenOptions(settings)) {
    const { parser, repeats } = known[name] ?? {}
    const value = parser ? parser.parse(text) : true
    if (value === undefined) {
      throw new OptionError(
        `\`${name}\` needs ${parser?.expects}, but got ${JSON.stringify(text)}.`,
      )
    }
    flags[name] = repeats ? [flags[name] ?? [], value].flat() : value
  }
  return flags
}
