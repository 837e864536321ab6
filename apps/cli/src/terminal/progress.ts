import type { Invocation } from '../invocation'
import { roomsOfProcess } from '../memory'
import type { Board, Stage } from './progress-line'

export interface Progress {
  /** Names the work that follows. The first call starts the clock. */
  stage(stage: Stage): void
  /** How much of the stage is done. */
  update(fraction: number): void
  /** Wipes the line for good. Call it before anything else is written to the terminal. */
  stop(): void
}

/** A thread reserves address space that, under a tight `ulimit`, the work may need. */
const ROOM_FOR_THREAD = 2e9

/**
 * Runs some work under a line that shows its stage, its time and, where known, the share done. The
 * line appears once the work has lasted, and only on a terminal. Work never yields to the event loop,
 * and some of it, such as painting a PNG, is one call; so a thread keeps the line moving.
 */
export async function withProgress<T>(
  { flags, streams: { stderr } }: Pick<Invocation, 'flags' | 'streams'>,
  work: (progress?: Progress) => Promise<T>,
): Promise<T> {
  if (flags.quiet || !stderr.isTTY) return work()
  const { close, createBoard, paint, postFraction, postStage } = await import('./progress-line')
  const { Worker } = await import('node:worker_threads')
  const write = (text: string) => void stderr.write(text)
  let board: Board | undefined

  const begin = (): Board => {
    const board = createBoard(stderr.columns || Infinity)
    if ('fd' in stderr && roomsOfProcess().every(({ bytes }) => bytes > ROOM_FOR_THREAD)) {
      // An entry of the bundle. Should it fail, the line still moves with each update.
      new Worker(new URL('./progress-worker.js', import.meta.url), {
        workerData: { board, descriptor: stderr.fd },
        resourceLimits: { codeRangeSizeMb: 16 },
      })
        .on('error', () => {})
        .unref()
    }
    return board
  }
  const progress: Progress = {
    stage(stage) {
      board ??= begin()
      postStage(board, stage)
      paint(board, write)
    },
    update(fraction) {
      if (!board) return
      postFraction(board, fraction)
      paint(board, write)
    },
    stop: () => board && close(board, write),
  }
  try {
    return await work(progress)
  } finally {
    progress.stop()
  }
}
