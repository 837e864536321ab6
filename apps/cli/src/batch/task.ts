import { map, path, pulses, segment } from '@bayesblocks/analysis'
import { measuring, penaltyRange, pick } from '@bayesblocks/common/flags/groups'
import {
  analysisFlags,
  mapFlags,
  modelFlags,
  readingFlags,
  recordReading,
} from '@bayesblocks/common/flags/options'
import { InputError } from '@bayesblocks/core'
import { loadFile, readDataset, readPositions } from '@bayesblocks/io'
import { describeFailure, FileError } from '../failure'
import { readPlainFile } from '../files/read'
import { sha256 } from './names'
import type { Plan } from './plan'
import { reuseRecord, saveRecord } from './records'
import { stampOf } from './stamp'

export interface Outcome {
  /** Whether an earlier run had done the work. */
  kept: boolean
  /** Why the file failed, if it did. */
  message?: string
  /** Where the result that it had under other settings is kept, if it had one. */
  shelf?: string
}

/** Brings the record of one file up to date. Throws only when the folder cannot be written. */
export async function runTask(plan: Plan, file: string): Promise<Outcome> {
  const batch = stampOf(plan)
  try {
    const bytes = await readPlainFile(file)
    batch.sha256 = sha256(bytes)
    const earlier = reuseRecord(plan, file, batch.sha256)
    if (earlier) return { kept: true, message: 'message' in earlier ? earlier.message : undefined }
    const report = analyse(plan, file, await loadFile(bytes))
    const shelf = await saveRecord(plan, file, { ...report, batch })
    return { kept: false, shelf }
  } catch (cause) {
    if (cause instanceof FileError) throw cause
    const message = describeFailure(cause).line
    const retry = batch.sha256 === undefined || !(cause instanceof InputError)
    const shelf = await saveRecord(plan, file, { schema: 1, file, message, retry, batch })
    return { kept: false, message, shelf }
  }
}

function analyse({ command, flags }: Plan, file: string, bytes: Uint8Array) {
  if (command === 'map') {
    const { reading, options } = mapFlags(flags)
    return recordReading(map(readPositions(bytes, reading), { ...options, file }), flags)
  }
  const dataset = readDataset(bytes, readingFlags(flags))
  const options = { ...analysisFlags(flags), file }
  return recordReading(
    command === 'pulses'
      ? pulses(dataset, { ...options, ...pick(flags, measuring) })
      : command === 'path'
        ? path(dataset, { ...options, ...modelFlags(flags), ...pick(flags, penaltyRange) })
        : segment(dataset, { ...options, ...modelFlags(flags) }),
    flags,
  )
}
