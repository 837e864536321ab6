import {
  converting,
  type Flag,
  type Flags,
  joining,
  mapMethod,
  mapping,
  mapReading,
  measuring,
  method,
  reading,
  selecting,
  subtracting,
} from '@bayesblocks/common/flags/groups'
import { OptionError } from '@bayesblocks/core'

export const FLAGS = {
  ...reading.flags,
  ...selecting.flags,
  ...converting.flags,
  ...joining.flags,
  ...subtracting.flags,
  ...method.flags,
  ...measuring.flags,
  ...mapping.flags,
}

const OF_MAPS = [mapping, mapReading, selecting, mapMethod]

export type OptionName = keyof typeof FLAGS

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

export function commandOf({ command }: Settings): 'segment' | 'pulses' | 'map' {
  return command === 'pulses' || command === 'map' ? command : 'segment'
}

/** Whether a control is shown. One that is not keeps its text, but has no effect. */
export function applies(name: FieldName, settings: Settings): boolean {
  if (name === 'command') return true
  if (commandOf(settings) === 'map') {
    // The command lists weights only to refuse them.
    return name !== 'weightColumn' && OF_MAPS.some(({ flags }) => name in flags)
  }
  if (name in mapping.flags) return false
  if (name in measuring.flags && name !== 'background') return commandOf(settings) === 'pulses'
  return METHODS_OF[name]?.includes(settings.method || 'optimal') ?? true
}

/**
 * The options in effect, each with its text; a switch has none. The control of a flag that repeats
 * parts its values by semicolons, and the option comes once for each.
 */
export function givenOptions(settings: Settings): [name: OptionName, text?: string][] {
  return (Object.keys(FLAGS) as OptionName[]).flatMap((name): [OptionName, string?][] => {
    const text = settings[name]?.trim()
    if (!text || !applies(name, settings)) return []
    const { parser, repeats }: Flag = FLAGS[name]
    if (!parser) return [[name]]
    const texts = repeats ? text.split(';').map((part) => part.trim()) : [text]
    return texts.filter(Boolean).map((one) => [name, one])
  })
}

/** @throws OptionError when the text of a control is not what its flag takes. */
export function parseSettings(settings: Settings): Flags {
  const flags: Record<string, unknown> = {}
  for (const [name, text = ''] of givenOptions(settings)) {
    const { parser, repeats }: Flag = FLAGS[name]
    const value = parser ? parser.parse(text) : true
    if (value === undefined) {
      throw new OptionError(`\`${name}\` needs ${parser?.expects}, but got "${text}".`)
    }
    flags[name] = repeats ? [flags[name] ?? [], value].flat() : value
  }
  return flags
}
