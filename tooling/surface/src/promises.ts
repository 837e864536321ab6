import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

export const snapshotPath = (name: string): string =>
  fileURLToPath(new URL(`../snapshots/${name}.txt`, import.meta.url))

/** The lines of a snapshot. */
export function listed(name: string): string[] {
  return readFileSync(snapshotPath(name), 'utf8').split('\n').filter(Boolean)
}

/** Every listed line in its order, with each new line after the one that precedes it today. */
export function extend(lines: readonly string[], today: readonly string[]): string {
  const all = [...lines]
  let next = 0
  for (const line of today) {
    if (!all.includes(line)) all.splice(next, 0, line)
    next = all.indexOf(line) + 1
  }
  return `${all.join('\n')}\n`
}

/** The listed lines that today's surface no longer prints, and must honour in another way. */
export function superseded(name: string, today: readonly string[]): string[] {
  return listed(name).filter((line) => !today.includes(line))
}
