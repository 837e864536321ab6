// The recipe is part of the folder's format: a change to it would orphan every result.
import { version } from '../../package.json'
import { sha256 } from './names'
import type { Plan } from './plan'

/** The one version whose stamps may not state it. */
export const FIRST_VERSION = '0.0.0'

/** What a record was made from. It is inside the record, so one rename commits both. */
export interface Stamp {
  /** Of the command that made the record. */
  version: string
  /** A hash of that version, the command and its flags. */
  recipe: string
  /** Of the input's bytes, if they could be read. */
  sha256?: string
}

/** The stamp that a release, by default this one, gives to what it makes under a plan. */
export function stampOf({ command, flags }: Plan, release = version): Stamp {
  const recipe = sha256(JSON.stringify([release, command, Object.entries(flags)]))
  return { version: release, recipe }
}

/** Whether a record was made with the command and flags of a plan, by any release. */
export function isUnder(plan: Plan, stamp: Stamp): boolean {
  return stamp.recipe === stampOf(plan, stamp.version).recipe
}

/** What the text of a result says of its making. A damaged one says nothing. */
export function readStamp(text: string): { command: string; stamp: Stamp } | undefined {
  try {
    const { command, batch } = JSON.parse(text)
    const isSound = /^[a-z]+ [\da-f]{64}$/.test(`${command} ${batch.recipe}`)
    return isSound ? { command, stamp: { version: FIRST_VERSION, ...batch } } : undefined
  } catch {
    return undefined
  }
}

/** Whether this release made a record. */
export function isOwn(stamp: Stamp): boolean {
  return stamp.version === version
}
