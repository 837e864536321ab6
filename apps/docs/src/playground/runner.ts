import type { Answer, Request } from './protocol'

export interface Runner {
  readonly busy: boolean
  /** Starts a job in place of any that is running, whose listener then hears no more. */
  run(job: Request, listen: (answer: Answer) => void): void
  stop(): void
}

/** Runs one job at a time in a worker. A search never yields, so to stop it is to end the worker. */
export function createRunner(): Runner {
  let worker: Worker | undefined
  let busy = false
  function stop() {
    worker?.terminate()
    worker = undefined
    busy = false
  }
  function run(job: Request, listen: (answer: Answer) => void) {
    if (busy) stop()
    worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
    const own = worker
    own.onmessage = ({ data }: MessageEvent<Answer>) => {
      if (own !== worker) return
      busy = 'inspection' in data || 'progress' in data
      listen(data)
    }
    own.onerror = () => {
      if (own !== worker) return
      stop()
      listen({ error: 'The analysis could not be run here; reload the page, or use the command.' })
    }
    busy = true
    own.postMessage(job)
  }
  return {
    get busy() {
      return busy
    },
    run,
    stop,
  }
}
