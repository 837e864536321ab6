import { Worker } from 'node:worker_threads'
import { printable } from '@bayesblocks/common/text/printable'
import { InputError } from '@bayesblocks/core'
import type { Plan } from './plan'
import { hashFile, saveRecord } from './records'
import { stampOf } from './stamp'
import type { Outcome } from './task'
import type { Reply } from './worker'

/** An entry of the bundle, whose files all lie in one folder. */
const WORKER = new URL('./batch-worker.js', import.meta.url)

// Left alone, V8 widens this space for as long as a thread runs, so memory creeps up file by file.
const resourceLimits = { maxYoungGenerationSizeMb: 12 }

/** Does each file on one of `jobs` threads. A thread that dies fails its file and is replaced. */
export async function runPool(
  plan: Plan,
  files: string[],
  jobs: number,
  onOutcome: (file: string, outcome: Outcome) => void,
): Promise<void> {
  let next = 0

  async function work(): Promise<void> {
    let worker: Worker | undefined
    try {
      while (next < files.length) {
        const file = files[next++]
        worker ??= new Worker(WORKER, { workerData: plan, resourceLimits })
        const reply = await ask(worker, file)
        if ('fatal' in reply) throw new InputError(reply.fatal)
        if ('death' in reply) worker = undefined
        onOutcome(file, 'death' in reply ? await recordDeath(plan, file, reply.death) : reply)
      }
    } finally {
      // After an error, this stops the other threads too.
      next = files.length
      await worker?.terminate()
    }
  }

  const ends = await Promise.allSettled(Array.from({ length: Math.min(jobs, files.length) }, work))
  for (const end of ends) if (end.status === 'rejected') throw end.reason
}

function ask(worker: Worker, file: string): Promise<Reply | { death: string }> {
  return new Promise((resolve) => {
    let cause: string | undefined
    const onError = (error: Error) => {
      cause = error.message
    }
    const onExit = (code: number) => resolve({ death: cause ?? `exit code ${code}` })
    worker.on('error', onError).on('exit', onExit)
    worker.once('message', (reply: Reply) => {
      worker.off('error', onError).off('exit', onExit)
      resolve(reply)
    })
    worker.postMessage(file)
  })
}

async function recordDeath(plan: Plan, file: string, cause: string): Promise<Outcome> {
  const message = `The worker died on this file (${printable(cause)}); run the batch again to retry.`
  const batch = { ...stampOf(plan), sha256: await hashFile(file) }
  const shelf = await saveRecord(plan, file, { schema: 1, file, message, retry: true, batch })
  return { kept: false, message, shelf }
}
