/** A fenced block of a page: its language, the words after that, and its lines. */
export interface Fence {
  language: string
  note: string
  code: string
}

const FENCE = /^([ \t]*)(`{3,}|~{3,})(.*)\n([\s\S]*?)^\1\2$/gm

export function fencesOf(markdown: string): Fence[] {
  return Array.from(markdown.matchAll(FENCE), ([, indent, , info, code]) =>
    toFence(info, code.replace(new RegExp(`^${indent}`, 'gm'), '')),
  )
}

export function toFence(info: string, code: string): Fence {
  const [language, ...words] = info.trim().split(' ')
  return { language, note: words.join(' '), code }
}

/** The figure that an example shows beneath it, if its fence reads `sh picture: WHAT IT SHOWS`. */
export function pictureOf({ note, code }: Fence): { file: string; alt: string } | undefined {
  const alt = note.match(/^picture: (.+)/)?.[1]
  if (!alt) return undefined
  const file = code.match(/--plot (\S+\.svg)/)?.[1]
  if (!file) throw new Error(`The example for "${alt}" has no --plot FILE.svg.`)
  return { file, alt }
}
