/**
 * Data that cannot be used. The message is one line that names the cause and, where there is one,
 * the remedy. Option names stand in backticks, so that an app can show them as its own flags.
 */
export class InputError extends Error {
  override name = 'InputError'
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
