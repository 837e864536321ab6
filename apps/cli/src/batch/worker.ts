// A worker thread: it is sent one file name at a time, and answers each.
import { parentPort, workerData } from 'node:worker_threads'
import { watchMemory } from '@bayesblocks/core'
import { describeFailure } from '../failure'
import { measureRoom } from '../memory'
import { type Outcome, runTask } from './task'

/** `fatal` says why the folder cannot be written, which ends the batch. */
export type Reply = Outcome | { fatal: string }

watchMemory(measureRoom)

parentPort?.on('message', async (file: string) => {
  const reply: Reply = await runTask(workerData, file).catch((error) => ({
    fatal: describeFailure(error).line,
  }))
  parentPort?.postMessage(reply)
})
