import { type Report, spellOptions } from '@bayesblocks/core'
import { groups } from './groups'

/** The flag of an option: `--false-alarm` for `falseAlarm`. */
export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

/** The keyword of an option in Python: `false_alarm` for `falseAlarm`. Python reserves `from`. */
export function keywordOf(option: string): string {
  if (option === 'from') return 'from_'
  return option.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
}

let inPython = false

/** For a process that Python started: from now on, options are shown as its keywords. */
export function spellAsKeywords(): void {
  inPython = true
}

export function spellsKeywords(): boolean {
  return inPython
}

function spell(option: string): string {
  return inPython ? `\`${keywordOf(option)}\`` : flagName(option)
}

/** Shows the options in a library's message as flags. What it quotes from the user is left as is. */
export function showFlags(message: string): string {
  return spellOptions(message, (name) =>
    groups.some(({ flags }) => Object.hasOwn(flags, name)) ? spell(name) : undefined,
  )
}

/** A report whose doubts name flags rather than options. */
export function withFlags(report: Report): Report {
  if (report.command !== 'pulses') return report
  const durations = Object.entries(report.durations).map(([name, one]) => [
    name,
    { ...one, doubts: one.doubts?.map(showFlags) },
  ])
  return { ...report, durations: Object.fromEntries(durations) }
}
