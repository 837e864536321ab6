import { type Cells, InputError, OptionError } from '@bayesblocks/core'

const DEFAULT_FALSE_ALARM = 0.05

/** Refuses anything that is not cells, such as the event times themselves. */
export function checkCells(cells: Cells): void {
  if (!(cells?.starts instanceof Float64Array)) {
    throw new InputError(
      'Expected cells: make them with fromEvents, fromBins, fromSpills or fromMeasures.',
    )
  }
}

/** Refuses an option that the function does not take, which would otherwise be ignored. */
export function checkNames(options: object, known: string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !known.includes(name)) {
      const list = known.map((option) => `\`${option}\``).join(', ')
      throw new OptionError(`\`${name}\` does not apply here; the options are ${list}.`)
    }
  }
}

/** Refuses two or more options that each set the same thing. */
export function checkAtMostOne(options: Record<string, number | undefined>): void {
  const given = Object.keys(options).filter((name) => options[name] !== undefined)
  if (given.length > 1) {
    throw new OptionError(`\`${given[0]}\` and \`${given[1]}\` conflict; give only one.`)
  }
}

/** Refuses a value that is not a finite number for which `valid` holds. */
export function checkNumber(name: string, value: number, valid: boolean, range: string): number {
  if (Number.isFinite(value) && valid) return value
  throw new OptionError(`\`${name}\` is ${String(value)}, but it must be a number ${range}.`)
}

export function checkFalseAlarm(falseAlarm: number = DEFAULT_FALSE_ALARM): number {
  const valid = falseAlarm >= 1e-6 && falseAlarm <= 0.5
  return checkNumber('falseAlarm', falseAlarm, valid, 'from 1e-6 to 0.5')
}
