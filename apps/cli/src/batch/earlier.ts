// What a run replaces of another command's or other flags' work is first copied to `earlier/`.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { FileError } from '../failure'
import { publish } from './drafts'
import { EARLIER, RESULTS, SUMMARY } from './folder'
import type { Plan } from './plan'
import { isUnder, readStamp, stampOf } from './stamp'

/** A summary's `result` cell. Within any other cell, a quote is doubled. */
const RESULT_CELL = new RegExp(`,"ok",,"((?:${EARLIER}/[\\w-]+/)?(${RESULTS}/\\w[\\w.-]*))"`, 'g')

/** Where, within the batch folder, the replaced results of one command and recipe are kept. */
function shelfOf(command: string, recipe: string): string {
  return `${EARLIER}/${command}-${recipe.slice(0, 12)}`
}

/** The shelf of what this release makes under a plan. */
export function ownShelf(plan: Plan): string {
  return shelfOf(plan.command, stampOf(plan).recipe)
}

/** Copies the result at `path` to its shelf, if other settings made it. Gives that shelf. */
export async function keepResult(plan: Plan, path: string): Promise<string | undefined> {
  const text = readIfThere(plan, path)
  const shelf = text && foreignShelf(plan, text)
  if (!shelf) return undefined
  await shelve(plan, join(shelf, path), text)
  return shelf
}

/**
 * Moves a summary of other settings to their shelf, with a copy of each result that it names.
 * Gives that shelf. Shards may all do so at once, since the summary goes only when all is copied.
 */
export async function keepSummary(plan: Plan): Promise<string | undefined> {
  const summary = readIfThere(plan, SUMMARY) ?? ''
  let shelf: string | undefined
  for (const [, path, name] of summary.matchAll(RESULT_CELL)) {
    const text = readIfThere(plan, path)
    if (!text || !readStamp(text)) continue
    const own = foreignShelf(plan, text)
    // This run's own summary, or one that another shard has kept and begun to outdate.
    if (!own) return shelf
    shelf ??= own
    await shelve(plan, join(own, name), text)
  }
  if (!shelf) return undefined
  await shelve(plan, join(shelf, SUMMARY), summary.replace(RESULT_CELL, ',"ok",,"$2"'))
  rmSync(join(plan.folder, SUMMARY), { force: true })
  return shelf
}

/** Puts a file on a shelf, unless it is there already. */
export async function shelve(plan: Plan, path: string, text: string): Promise<void> {
  if (readIfThere(plan, path) === text) return
  await publish(plan.folder, path, (draft) => {
    mkdirSync(dirname(join(plan.folder, path)), { recursive: true })
    writeFileSync(draft, text, { flush: true })
  })
}

/** The text of a file in the batch folder. One that is there must not pass for none, and be lost. */
export function readIfThere({ folder }: Plan, path: string): string | undefined {
  try {
    return readFileSync(join(folder, path), 'utf8')
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'ESTALE') return undefined
    throw new FileError(join(folder, path), error)
  }
}

function foreignShelf(plan: Plan, text: string): string | undefined {
  const made = readStamp(text)
  return made && !isUnder(plan, made.stamp) ? shelfOf(made.command, made.stamp.recipe) : undefined
}
