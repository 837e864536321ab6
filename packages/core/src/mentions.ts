/** What a message quotes from the user is matched first, so that it stays text. */
const PIECES = /("(?:\\"(?=[^"]*")|[^"])*"|`\w+`)/

/**
 * Parts an error's message, a warning or a note into its text and the options that it names.
 *
 * @internal
 */
export function partsOf(message: string): (string | { option: string })[] {
  return message
    .split(PIECES)
    .map((piece) => (/^`\w+`$/.test(piece) ? { option: piece.slice(1, -1) } : piece))
}

/**
 * An error's message, a warning or a note, with each option as your own program spells it. One that
 * `spell` does not know keeps its backticks, and text quoted from the user is left alone.
 *
 * @example
 * spellOptions('Give `bins`.', (option) => `--${option}`) // 'Give --bins.'
 */
export function spellOptions(
  message: string,
  spell: (option: string) => string | undefined,
): string {
  return partsOf(message)
    .map((part) => (typeof part === 'string' ? part : (spell(part.option) ?? `\`${part.option}\``)))
    .join('')
}
