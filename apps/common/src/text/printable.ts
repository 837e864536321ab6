// Control characters, line and paragraph separators, and the marks that reorder text.
const UNSAFE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu

/** One line of text that cannot steer a terminal. The escapes are JSON's, so JSON stays valid. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escapeCharacter)
}

/** As `printable`, but line ends are kept. */
export function printableLines(text: string): string {
  return text.replace(UNSAFE, (match) => (match === '\n' ? match : escapeCharacter(match)))
}

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}
