// A worker thread: it is sent one file name at a time, and answers each.
import { getEnvironmentData, parentPort, workerData } from 'node:worker_threads'
import { spellAsKeywords } from '@bayesblocks/common/flags/names'
import { watchMemory } from '@bayesblocks/core'
import { describeFailure } from '../failure'
import { measureRoom } from '../memory'
import { type Outcome, runTask } from './task'

/** `fatal` says why the folder cannot be written, which ends the batch. */
export type Reply = Outcome | { fatal: string }

watchMemory(measureRoom)
if (getEnvironmentData('python')) spellAsKeywords()

parentPort?.on('message', async (file: string) => {
  const reply: Reply = await runTask(workerData, file).catch((error) => ({
    fatal: describeFailure(error).line,
  }))
  parentPort?.postMessage(reply)
})
