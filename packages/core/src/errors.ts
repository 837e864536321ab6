import { partsOf, spellOptions } from './mentions'

/**
 * Data that cannot be used. The message is one line that names the cause and, where there is one,
 * the remedy. Option names stand in backticks, for `spellOptions` to show as an app's own.
 */
export class InputError extends Error {
  override name = 'InputError'
  /** The option that is at fault, or that would mend it. Unless stated, the first that is named. */
  option?: string

  constructor(message = '', details?: ErrorOptions & { option?: string }) {
    super(message, details)
    this.option =
      details?.option ?? partsOf(message).find((part) => typeof part !== 'string')?.option
  }
}

/** An option that is out of range, does not apply, or conflicts with another. */
export class OptionError extends InputError {
  override name = 'OptionError'
}

/**
 * A range of time that holds no data. A caller that knows the data can add where they are.
 *
 * @internal
 */
export class EmptyRangeError extends InputError {}

/**
 * Does work to which the caller hands its options under other names, so that a refusal is about the
 * caller's own. `names` gives the caller's for each of the work's.
 *
 * @internal
 */
export function underNames<T>(names: Record<string, string>, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof InputError) {
      const own = (option = '') => (Object.hasOwn(names, option) ? names[option] : undefined)
      error.message = spellOptions(error.message, (option) => `\`${own(option) ?? option}\``)
      error.option = own(error.option) ?? error.option
    }
    throw error
  }
}
