import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { MapReport, PathReport, PulsesReport, SegmentReport } from '@bayesblocks/core'
import { writeJson } from '@bayesblocks/io'
import { FileError } from '../failure'
import { readPlainFile } from '../files/read'
import { publish } from './drafts'
import { keepResult, ownShelf, readIfThere, shelve } from './earlier'
import { FAILURES, RESULTS, SUMMARY } from './folder'
import { recordName, sha256 } from './names'
import type { Plan } from './plan'
import { hasRival } from './runs'
import { FIRST_VERSION, isOwn, isUnder, type Stamp } from './stamp'

export type Result = (SegmentReport | PulsesReport | PathReport | MapReport) & { batch: Stamp }

export interface Failure {
  schema: 1
  file: string
  message: string
  /** Whether the cause may lie outside the file and the flags, so that the next run tries again. */
  retry: boolean
  batch: Stamp
}

/** What became of one input. */
export type FileRecord = Result | Failure

/** A record, and its path within the folder. */
export interface Found {
  record: FileRecord
  path: string
}

/** The latest record of a file under this plan, by any release. One that is damaged is none. */
export function findRecord(plan: Plan, file: string): Found | undefined {
  return find(plan, FAILURES, file) ?? find(plan, RESULTS, file)
}

/** A result of a file under this plan that a run with other settings has replaced. */
export function findReplaced(plan: Plan, file: string): Found | undefined {
  return find(plan, `${ownShelf(plan)}/${RESULTS}`, file)
}

/** The record that spares the work on a file with this content, if this release made one. */
export function reuseRecord(plan: Plan, file: string, hash: string): FileRecord | undefined {
  const result = find(plan, RESULTS, file)?.record
  if (result?.batch.sha256 === hash && isOwn(result.batch)) {
    const failure = join(FAILURES, recordName(file))
    if (existsSync(join(plan.folder, failure))) remove(plan, [SUMMARY, failure])
    return result
  }
  const failure = find(plan, FAILURES, file)?.record
  const final = failure && 'message' in failure && !failure.retry && isOwn(failure.batch)
  return final && failure.batch.sha256 === hash ? failure : undefined
}

/**
 * Replaces the record of a file, and gives the shelf that keeps the old one if other settings made
 * it. What the record would contradict goes first, in case of a kill. A result outlives an input
 * that cannot be read, since a disk may be away only for a while.
 */
export async function saveRecord(
  plan: Plan,
  file: string,
  record: FileRecord,
): Promise<string | undefined> {
  const text = writeJson(record)
  const [result, failure] = [RESULTS, FAILURES].map((kind) => join(kind, recordName(file)))
  const [path, other] = 'message' in record ? [failure, result] : [result, failure]
  const wasRead = record.batch.sha256 !== undefined
  const shelf = wasRead ? await keepResult(plan, result) : undefined
  remove(plan, wasRead ? [SUMMARY, other] : [SUMMARY])
  await publish(plan.folder, path, (draft) => writeFileSync(draft, text))
  // A run that starts later will keep this result. One that is at work may have looked just before
  // it came, and one that has ended since will have replaced it.
  if (path === result && (hasRival(plan) || readIfThere(plan, path) !== text)) {
    await shelve(plan, join(ownShelf(plan), path), text)
  }
  return shelf
}

function find(plan: Plan, kind: string, file: string): Found | undefined {
  const path = `${kind}/${recordName(file)}`
  try {
    const record = JSON.parse(readFileSync(join(plan.folder, path), 'utf8'))
    record.batch.version ??= FIRST_VERSION
    return isUnder(plan, record.batch) ? { record, path } : undefined
  } catch {
    return undefined
  }
}

function remove({ folder }: Plan, names: string[]): void {
  try {
    for (const name of names) rmSync(join(folder, name), { force: true })
  } catch (error) {
    throw new FileError(folder, error)
  }
}

/** The hash that a record of this file must have to be current. */
export function hashFile(file: string): Promise<string | undefined> {
  return readPlainFile(file).then(sha256, () => undefined)
}
