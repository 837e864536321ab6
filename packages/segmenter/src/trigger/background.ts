import { Line, type Piece, SLOPED_FROM } from './line'

/** The default window's range, in counts. */
export const SHORTEST_WINDOW = 4000
const LONGEST_WINDOW = 64 * SHORTEST_WINDOW
/** One bin or time stamp adds no more than this to a window, which so spans 32 of them or more. */
const FULL_STEP = SHORTEST_WINDOW / 32
/** The window is this many times shorter than the past that a line fits: its bias is then slight. */
const MARGIN = 6
const PIECES_IN_WINDOW = 32
const FEWEST_COUNTS = 50
const FEWEST_PIECES = 4

/** Lengths of time. Each that is absent is chosen from the counts. */
export interface Spans {
  window?: number
  lag?: number
}

/** A background that is extrapolated along a line through the past, leaving out the latest part. */
export class RunningBackground {
  /** The rate now, or 0 while it is being learned. */
  rate = 0
  /** The rate's standard error. */
  error = 0
  /** For how long the past has been level, or Infinity if for as long as is remembered. */
  levelFor = 0

  /** Newest first, and coarser with age. */
  private past: Piece[] = []
  /** Those still within the lag, oldest first. */
  private waiting: Piece[] = []
  private open = emptyPiece()
  private lastCount = 0
  private chosenSize = 0
  private windowSize = 0
  private windowSpan = 0
  private pieceSize = 4
  private pieceSpan = Number.POSITIVE_INFINITY

  constructor(private readonly spans: Spans) {}

  /** Brings the estimate up to `now`, before a step is added. Says whether it has changed. */
  refresh(now: number): boolean {
    const { open } = this
    if (open.size < this.pieceSize && open.stop - open.start < this.pieceSpan) return false
    this.update(now)
    return true
  }

  add(start: number, stop: number, exposure: number, count: number): void {
    const { open } = this
    if (open.exposure === 0) open.start = start
    open.stop = stop
    open.exposure += exposure
    open.counts += count
    open.size += Math.min(count, FULL_STEP)
    this.lastCount = count
  }

  addTie(): void {
    if (this.open.exposure === 0) return
    this.open.counts++
    if (++this.lastCount <= FULL_STEP) this.open.size++
  }

  /** Forgets what came after `time`, as far as it is still within the lag. */
  forgetAfter(time: number): void {
    this.waiting = this.waiting.filter((piece) => piece.stop <= time)
    this.open = emptyPiece()
  }

  /** Carries on at `stop` with nothing seen since `start`; after a long gap, from nothing. */
  resume(start: number, stop: number): void {
    if (stop - start < this.windowSpan / PIECES_IN_WINDOW || this.rate === 0) return
    if (stop - start > this.windowSpan && this.windowSize >= SLOPED_FROM) {
      Object.assign(this, new RunningBackground(this.spans))
    } else this.update(stop)
  }

  private update(now: number): void {
    if (this.open.exposure > 0) {
      // A piece that ran out of time still ages the past, or a fall to nothing would never be learned.
      if (this.open.stop - this.open.start >= this.pieceSpan) {
        this.open.size = Math.max(this.open.size, this.pieceSize)
      }
      this.waiting.push(this.open)
      this.open = emptyPiece()
    }
    this.admit(now)
    if (this.past.length === 0) return

    const { window, lag } = this.spans
    const size = window === undefined ? this.chooseWindow(now) : Number.POSITIVE_INFINITY
    const line = new Line(now)
    let latest = 0
    const oldest = this.past[0].stop - (window ?? Number.POSITIVE_INFINITY)
    for (const piece of this.past) {
      line.add(piece)
      if (line.pieces <= FEWEST_PIECES) latest = line.mean
      this.windowSpan = this.past[0].stop - piece.start
      if ((line.size >= size || piece.start <= oldest) && isEnough(line)) break
    }
    if (window !== undefined) {
      this.past.length = line.pieces
      const full = this.windowSpan >= window && this.isLevel(line, this.windowSpan)
      this.levelFor = full ? Number.POSITIVE_INFINITY : 0
    }
    this.windowSize = line.size
    if (this.rate === 0 && !isEnough(line)) return

    // However long the lag, the pieces that wait in it stay few.
    const lagSize = lag === undefined ? 0 : (line.size * lag) / this.windowSpan
    this.pieceSize = Math.max(4, line.size / PIECES_IN_WINDOW, lagSize / 256)
    this.pieceSpan = (4 * this.pieceSize * this.windowSpan) / line.size
    const middle = now + this.pieceSpan / 8
    // A line through a fall runs on below the new level, which would then look like a rise.
    const floor = line.misfit > 0 ? latest : line.mean / 4
    this.rate = Math.max(line.rateAt(middle), floor)
    this.error = Math.sqrt(line.varianceAt(middle) + 4 * line.misfit)
  }

  /** Moves the pieces that have served the lag into the past, and joins old ones. */
  private admit(now: number): void {
    const { waiting, past } = this
    const { lag } = this.spans
    let behind = waiting.reduce((sum, piece) => sum + piece.size, 0)
    while (waiting.length > 0) {
      behind -= waiting[0].size
      if (lag === undefined ? behind < this.windowSize / 4 : now - waiting[0].stop < lag) break
      past.unshift(...waiting.splice(0, 1))
    }
    let age = 0
    let kept = 0
    for (const piece of past) {
      const newer = kept > 0 ? past[kept - 1] : undefined
      if (newer && newer.size + piece.size <= age / 6) {
        newer.start = piece.start
        newer.exposure += piece.exposure
        newer.counts += piece.counts
        newer.size += piece.size
      } else past[kept++] = piece
      age += piece.size
      if (this.spans.window === undefined && age >= MARGIN * LONGEST_WINDOW) break
    }
    past.length = kept
  }

  /** Doubles a trial window for as long as its forecast agrees with the last one (Lepski's rule). */
  private chooseWindow(now: number): number {
    const line = new Line(now)
    let agreed = 0
    let rate = 0
    let variance = Number.POSITIVE_INFINITY
    this.levelFor = 0
    for (const piece of this.past) {
      line.add(piece)
      if (line.size < Math.max(SHORTEST_WINDOW, 2 * agreed) && piece !== this.past.at(-1)) continue
      if ((line.rateAt(now) - rate) ** 2 > 9 * variance) break
      agreed = line.size
      rate = line.rateAt(now)
      variance = line.varianceAt(now)
      if (agreed >= SHORTEST_WINDOW && this.isLevel(line, now - piece.start)) {
        this.levelFor = agreed >= LONGEST_WINDOW ? Number.POSITIVE_INFINITY : now - piece.start
      }
    }
    // It grows slowly, because a long line fits for a moment wherever a curve changes its bend.
    const longest = Math.min(LONGEST_WINDOW, 1.01 * this.chosenSize)
    this.chosenSize = Math.max(SHORTEST_WINDOW, Math.min(agreed / MARGIN, longest))
    return this.chosenSize
  }

  private isLevel(line: Line, span: number): boolean {
    return line.misfit < (0.03 * line.mean) ** 2 && Math.abs(line.slope) * span < 0.25 * line.mean
  }
}

function emptyPiece(): Piece {
  return { start: 0, stop: 0, exposure: 0, counts: 0, size: 0 }
}

function isEnough(line: Line): boolean {
  return line.pieces >= FEWEST_PIECES && Math.max(line.counts, line.size) >= FEWEST_COUNTS
}
