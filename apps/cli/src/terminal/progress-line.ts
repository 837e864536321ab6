// The line of progress, and the memory through which two threads share it. Either may paint.

export const STAGES = ['Reading', 'Simulating', 'Analysing', 'Drawing', 'Writing'] as const
export type Stage = (typeof STAGES)[number]

export interface Board {
  slots: Int32Array
  /** When the work began, as `Date.now()`. */
  began: number
  columns: number
}

const LOCK = 0
const STAGE = 1
/** Thousandths of the stage that are done, or −1 if that is not known. */
const DONE = 2
/** The frame that was painted last, or 0. */
const FRAME = 3
const CLOSED = 4

const FRAME_MS = 100
/** Work that ends before this frame shows nothing. */
const FIRST_FRAME = 5
const BAR = 30
const WIDTH = 56

export function createBoard(columns: number): Board {
  const slots = new Int32Array(new SharedArrayBuffer(4 * (CLOSED + 1)))
  return { slots, began: Date.now(), columns }
}

export function postStage({ slots }: Board, stage: Stage): void {
  Atomics.store(slots, DONE, -1)
  Atomics.store(slots, STAGE, STAGES.indexOf(stage))
}

/** Work may go on after the part that counted itself, so a whole is not shown as one. */
export function postFraction({ slots }: Board, fraction: number): void {
  Atomics.store(slots, DONE, fraction < 1 ? Math.floor(1000 * fraction) : -1)
}

/** Plain ASCII with no escapes, since a thread's bytes reach a console untranslated. */
function lineOf({ slots }: Board, frame: number): string {
  const done = Atomics.load(slots, DONE)
  const swing = BAR - 3
  const bar =
    done < 0
      ? `${' '.repeat(swing - Math.abs((frame % (2 * swing)) - swing))}<=>`
      : '='.repeat(Math.round((BAR * done) / 1000))
  const share = done < 0 ? '' : ` ${Math.floor(done / 10)}%`
  const seconds = Math.floor((frame * FRAME_MS) / 1000)
  return `${STAGES[Atomics.load(slots, STAGE)]} ${seconds} s [${bar.padEnd(BAR)}]${share}`
}

function overwrite({ columns }: Board, line: string): string {
  return `\r${line.padEnd(WIDTH).slice(0, Math.min(WIDTH, columns - 1))}\r`
}

/** Paints the line if a new frame is due and no other thread is at it. */
export function paint(board: Board, write: (text: string) => void): void {
  const { slots } = board
  const frame = Math.floor((Date.now() - board.began) / FRAME_MS)
  if (frame < FIRST_FRAME || frame === Atomics.load(slots, FRAME)) return
  if (Atomics.compareExchange(slots, LOCK, 0, 1) !== 0) return
  try {
    Atomics.store(slots, FRAME, frame)
    write(overwrite(board, lineOf(board, frame)))
  } finally {
    Atomics.store(slots, LOCK, 0)
  }
}

/** Paints each frame until the board is closed. It blocks, so it is for a thread of its own. */
export function keepPainting(board: Board, write: (text: string) => void): void {
  while (Atomics.wait(board.slots, CLOSED, 0, FRAME_MS) === 'timed-out') paint(board, write)
}

/** Wipes the line, and keeps the lock so that nothing is painted again. */
export function close(board: Board, write: (text: string) => void): void {
  const { slots } = board
  if (Atomics.exchange(slots, CLOSED, 1) === 1) return
  Atomics.notify(slots, CLOSED)
  while (Atomics.compareExchange(slots, LOCK, 0, 1) !== 0) Atomics.wait(slots, LOCK, 1, 1)
  if (Atomics.load(slots, FRAME) > 0) write(overwrite(board, ''))
}
