import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { InputError, OptionError } from '@bayesblocks/core'
import { FileError } from '../failure'
import { encodeName } from '../files/names'
import { DRAFTS, publish, sweepDrafts } from './drafts'

/** Raise this only with a change that older releases would misread, and keep reading the old. */
const FORMAT = 1

const MANIFEST = 'bayesblocks-batch.json'
export const SUMMARY = 'summary.csv'
export const RESULTS = 'results'
export const FAILURES = 'failures'
export const EARLIER = 'earlier'
export const RUNS = '.runs'

export function isBatchFolder(folder: string): boolean {
  return existsSync(encodeName(join(folder, MANIFEST)))
}

/** Opens a batch folder, or makes one where nothing is yet. Many runs may do so at once. */
export async function openFolder(folder: string): Promise<void> {
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new OptionError('This is a file, but `output` needs a folder.')
    }
    mkdirSync(folder, { recursive: true })
    // Listed before the manifest is sought, since another shard may fill the folder meanwhile.
    const empty = readdirSync(folder).every((name) => name === DRAFTS)
    const known = isBatchFolder(folder)
    if (known) checkFormat(readFileSync(join(folder, MANIFEST), 'utf8'))
    else if (!empty) {
      throw new OptionError('This folder holds other files; give `output` a new or empty one.')
    }
    mkdirSync(join(folder, DRAFTS), { recursive: true })
    if (!known) {
      const manifest = `${JSON.stringify({ format: FORMAT })}\n`
      await publish(folder, MANIFEST, (draft) => writeFileSync(draft, manifest, { flush: true }))
    }
    for (const name of [RESULTS, FAILURES]) mkdirSync(join(folder, name), { recursive: true })
    sweepDrafts(folder)
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(folder, error)
  }
}

function checkFormat(manifest: string): void {
  const format = formatOf(manifest)
  if (format === FORMAT) return
  throw new InputError(
    typeof format === 'number' && format > FORMAT
      ? `This batch folder has format ${format}, but this release knows only ${FORMAT}; upgrade bayesblocks.`
      : `Its ${MANIFEST} states no format; restore it, or give \`output\` a new folder.`,
  )
}

function formatOf(manifest: string): unknown {
  try {
    return JSON.parse(manifest).format
  } catch {
    return undefined
  }
}
