import { writeSync } from 'node:fs'
import { workerData } from 'node:worker_threads'
import { type Board, keepPainting } from '../terminal/progress-line'

const { board, descriptor }: { board: Board; descriptor: number } = workerData
// A thread's own standard error passes through the main thread, which is busy.
keepPainting(board, (text) => writeSync(descriptor, text))
