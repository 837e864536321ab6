import { bisect, type Cells, InputError, type Interval } from '@bayesblocks/core'

/**
 * A run of cells, summed so that one piece of code serves every mode. For counts, `x` is live time
 * and `y` counts; for measures, `x` is weight and `y` weighted value. The level is always y / x.
 */
export interface Piece extends Interval {
  from: number
  to: number
  x: number
  y: number
  /** The mean time, weighted by `x`. */
  time: number
}

/** Keeps a length that comes from the bins off their edges and middles, where rounding would decide. */
export const UNTIED = 1.000001

export const levelOf = ({ x, y }: { x: number; y: number }): number => y / x
export const lengthOf = ({ start, stop }: Interval): number => stop - start
export const middleOf = ({ start, stop }: Interval): number => start + (stop - start) / 2
export const overlap = (a: Interval, b: Interval): boolean => a.start < b.stop && b.start < a.stop
export const holds = ({ start, stop }: Interval, time: number): boolean =>
  start <= time && time <= stop

export function totalLength(intervals: readonly Interval[]): number {
  return intervals.reduce((sum, one) => sum + lengthOf(one), 0)
}

/** From the first start to the last stop. */
export function hullOf(intervals: readonly Interval[]): Interval {
  return {
    start: intervals.reduce((least, { start }) => Math.min(least, start), Infinity),
    stop: intervals.reduce((most, { stop }) => Math.max(most, stop), -Infinity),
  }
}

/** Widens sorted intervals by the given margins, but by no more than half of the room beside each. */
export function widen(
  intervals: readonly Interval[],
  window: Interval,
  margins: (interval: Interval) => [before: number, after: number],
): Interval[] {
  return intervals.map((one, k) => {
    const [before, after] = margins(one)
    const earlier = one.start - (intervals[k - 1]?.stop ?? window.start)
    const later = (intervals[k + 1]?.start ?? window.stop) - one.stop
    return {
      start: one.start - UNTIED * Math.min(before, earlier / 2),
      stop: one.stop + UNTIED * Math.min(after, later / 2),
    }
  })
}

export function pieceOf(cells: Cells, from: number, to: number): Piece {
  const { starts, stops } = cells
  const start = starts[from]
  let x = 0
  let y = 0
  let moment = 0
  for (let i = from; i < to; i++) {
    const weight = cells.mode === 'measures' ? cells.errors[i] ** -2 : cells.exposure[i]
    x += weight
    y += cells.mode === 'measures' ? weight * cells.values[i] : cells.counts[i]
    moment += weight * (starts[i] - start + (stops[i] - starts[i]) / 2)
  }
  return { from, to, start, stop: stops[to - 1], x, y, time: start + moment / x }
}

/** The first cell whose middle is at or after `time`; the number of cells if there is none. */
export function cellAt({ starts, stops }: Cells, time: number): number {
  return bisect(starts.length, (i) => starts[i] + (stops[i] - starts[i]) / 2 < time)
}

/** The blocks as pieces. */
export function blockPieces(cells: Cells, blocks: readonly Interval[]): Piece[] {
  if (!(cells?.starts instanceof Float64Array) || !Array.isArray(blocks)) {
    throw new InputError('Expected cells, and then the list of blocks that was found in them.')
  }
  const size = cells.starts.length
  const cuts = [...blocks.map(({ start }) => cellAt(cells, start)), size]
  const fits = blocks.every(
    ({ stop }, k) => cuts[k] < cuts[k + 1] && cells.stops[cuts[k + 1] - 1] === stop,
  )
  if (cuts[0] !== 0 || !fits) throw new InputError('These blocks were not found in these cells.')
  return blocks.map((_, k) => pieceOf(cells, cuts[k], cuts[k + 1]))
}

/** The parts of some pieces that lie within a window. */
export function clip(cells: Cells, pieces: Piece[], window: Interval): Piece[] {
  const [first, end] = [cellAt(cells, window.start), cellAt(cells, window.stop)]
  return pieces.flatMap((piece) => {
    const [from, to] = [Math.max(piece.from, first), Math.min(piece.to, end)]
    if (from >= to) return []
    return [from === piece.from && to === piece.to ? piece : pieceOf(cells, from, to)]
  })
}

/**
 * Cuts blocks into pieces no longer than `longest`. Beside an edge, pieces are `share` of the
 * shorter block that meets there, and they grow with the distance from it.
 */
export function subdivide(cells: Cells, blocks: Piece[], longest: number, share: number): Piece[] {
  return blocks.flatMap((block, k) => {
    const beside = (other = block) => share * Math.min(lengthOf(block), lengthOf(other))
    const [early, late] = [beside(blocks[k - 1]), beside(blocks[k + 1])]
    const growth = Math.min(share, 0.3)
    const pieces: Piece[] = []
    for (let from = block.from; from < block.to; from = pieces[pieces.length - 1].to) {
      const at = cells.starts[from]
      const length = Math.min(
        longest,
        early + growth * (at - block.start),
        late + growth * (block.stop - at),
      )
      pieces.push(
        pieceOf(
          cells,
          from,
          Math.min(Math.max(cellAt(cells, at + UNTIED * length), from + 1), block.to),
        ),
      )
    }
    return pieces
  })
}

/** Some blocks, in pieces that are short enough to follow a drift. */
export function piecesIn(cells: Cells, blocks: Piece[]): Piece[] {
  return subdivide(cells, blocks, lengthOf(hullOf(blocks)) / 256, 0.5)
}

/** Joins the intervals that overlap or touch. They must be in order of start. */
export function join(intervals: readonly Interval[]): Interval[] {
  const joined: Interval[] = []
  for (const { start, stop } of intervals) {
    const last = joined.at(-1)
    if (last && start <= last.stop) last.stop = Math.max(last.stop, stop)
    else joined.push({ start, stop })
  }
  return joined
}
