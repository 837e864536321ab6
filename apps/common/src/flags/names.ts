import { spellOptions } from '@bayesblocks/core'
import { groups } from './groups'

/** The flag of an option: `--false-alarm` for `falseAlarm`. */
export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

/** Shows the options in a library's message as flags. What it quotes from the user is left as is. */
export function showFlags(message: string): string {
  return spellOptions(message, (name) =>
    groups.some(({ flags }) => Object.hasOwn(flags, name)) ? flagName(name) : undefined,
  )
}
