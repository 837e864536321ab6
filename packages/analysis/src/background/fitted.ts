import { bisect, type Cells, EmptyRangeError, InputError, type Interval } from '@bayesblocks/core'
import { abruptRuns } from './abrupt'
import { type Curve, findJumps, joinSplines } from './jumps'
import { blocksAgainst, columnsOf, heldIn, type Model, middleOf, piecesOf, weightOf } from './model'
import { significanceOf } from './significance'
import { chooseSpline, fitter, type Piece } from './spline'

/** In sigmas of the data and the model together: a block nearer than this may be background. */
const OWN_ERROR = 3.3
/** A model that is less sure than this share of itself is a guess. */
const VAGUE = 0.3
/** The log evidence that each jump must gain. */
const JUMP_COST = 5
/** The curve is taken as straight across one part in this many. */
const STRAIGHT = 8192

/** A smooth background from the quiet intervals, with its uncertainty. */
export function fitModel(cells: Cells, intervals: Interval[]): Model {
  const counted = cells.mode !== 'measures'
  const size = cells.starts.length
  const isQuiet = markQuiet(cells, intervals)
  const dispersion = (counted && cells.dispersion) || 1
  const { pieces, jumps, splines, refit } = fitQuiet(cells, isQuiet)
  const quiet = pieces.filter(({ from }) => isQuiet[from])
  const times = jumps.map((cell) => cells.starts[cell])
  const spline = joinSplines(splines, times)

  // Where the data differ from the curve by no more than its own error, the search's curve follows
  // them, or that error would be found as blocks.
  const runs = runsOf(cells, pieces, spline, isQuiet)
  const abrupt = abruptRuns(runs, spline, counted, dispersion)
  const calm = runs.flatMap((run) =>
    isQuiet[run[0].from] ||
    (!abrupt.has(run) && Math.abs(sigmasOf(run, spline, counted, dispersion)) < OWN_ERROR)
      ? run
      : [],
  )
  const cellAt = straightRuns(cells, jumps)
  const [levels, steady] = [spline, joinSplines(refit(calm), times)].map((curve) =>
    sample(cells, cellAt, curve),
  )
  if (
    !cellAt.every((i) => i === size || (Number.isFinite(levels[i]) && (!counted || levels[i] > 0)))
  ) {
    throw new InputError('The `background` intervals do not fix a curve; give some on both sides.')
  }

  const atQuiet = Float64Array.from(quiet, ({ time }) => spline.at(time))
  if (blocksAgainst(cells, columnsOf(quiet), atQuiet, 0.01).length > 2) {
    for (const model of [levels, steady]) followSteps(cells, isQuiet, model)
    cells.warnings.push(
      'The quiet times change faster than a smooth curve can; those changes were taken for background, and any like them elsewhere will be blocks. Check that the `background` intervals are quiet.',
    )
  }
  const isVague = ({ time }: Piece) =>
    spline.variance((add) => add(time, 1)) > (VAGUE * spline.at(time)) ** 2
  if (counted && pieces.some((piece) => !isQuiet[piece.from] && isVague(piece))) {
    cells.warnings.push(
      `The background is uncertain by over ${100 * VAGUE}% in places, where a change can pass for it; give \`background\` intervals that are longer, or nearer on both sides.`,
    )
  }
  return {
    kind: 'fit',
    levels,
    steady,
    variance: (from, to, weight = (i) => weightOf(cells, i)) =>
      spline.variance((add) => {
        for (let k = bisect(cellAt.length, (j) => cellAt[j] <= from); cellAt[k - 1] < to; k++) {
          const [first, end] = [Math.max(cellAt[k - 1], from), Math.min(cellAt[k], to)]
          let sum = 0
          for (let i = first; i < end; i++) sum += weight(i)
          add(middleOf(cells, (first + end) >> 1), sum)
        }
      }),
    notes: [
      `The background is a smooth curve through the quiet times${jumps.length > 0 ? `, with jumps at ${jumps.length} of them` : ''}, and holds any steady source.`,
    ],
  }
}

/** One spline through the quiet cells or, if the evidence is for that, one between each two jumps. */
function fitQuiet(cells: Cells, isQuiet: Uint8Array) {
  const counted = cells.mode !== 'measures'
  const dispersion = (counted && cells.dispersion) || 1
  const range = { start: cells.starts[0], stop: cells.stops[cells.stops.length - 1] }
  const quietOf = (pieces: Piece[]) => pieces.filter(({ from }) => isQuiet[from])
  const isEmpty = (some: Piece[]) => counted && some.every(({ y }) => y === 0)
  let pieces = piecesOf(cells, isQuiet)
  if (isEmpty(quietOf(pieces))) {
    throw new InputError('The `background` intervals hold no counts; give longer ones.')
  }
  const seeming = findJumps(cells, quietOf(pieces))
  if (seeming.length > 0) {
    const kinds = isQuiet.slice()
    seeming.forEach((from, k) => {
      for (let i = from; i < (seeming[k + 1] ?? kinds.length); i++) kinds[i] += 2 * (k + 1)
    })
    pieces = piecesOf(cells, kinds)
  }
  const fitWith = (jumps: number[]) => {
    const partsOf = (some: Piece[]) =>
      [0, ...jumps].map((first, k) =>
        some
          .filter(({ from }) => from >= first && from < (jumps[k] ?? Infinity))
          .map((one) => ({ ...one, x: one.x / dispersion, y: one.y / dispersion })),
      )
    const splines = partsOf(quietOf(pieces)).map((part) => chooseSpline(part, range, counted))
    const evidence = splines.reduce((sum, one) => sum + one.evidence - JUMP_COST, 0)
    const refit = (some: Piece[]) =>
      partsOf(some).map((part, k) => {
        const again = fitter(part, range, counted)(splines[k].stiffness)
        return Number.isFinite(again.evidence) ? again : splines[k]
      })
    return { pieces, jumps, splines, evidence, refit }
  }
  const smooth = fitWith([])
  const broken = seeming.length > 0 ? fitWith(seeming) : smooth
  return broken.evidence > smooth.evidence ? broken : smooth
}

/** The boundaries of runs of cells so short that the curve is straight across each. */
function straightRuns({ starts, stops }: Cells, jumps: number[]): number[] {
  const size = starts.length
  const longest = (stops[size - 1] - starts[0]) / STRAIGHT
  const cellAt = [0]
  for (const end of [...jumps, size]) {
    for (let from = cellAt[cellAt.length - 1]; from < end; cellAt.push(from)) {
      const limit = starts[from] + longest
      from = Math.min(
        Math.max(
          bisect(size, (i) => stops[i] <= limit),
          from + 1,
        ),
        end,
      )
    }
  }
  return cellAt
}

function sample(cells: Cells, cellAt: number[], { at }: Curve): Float64Array {
  const levels = new Float64Array(cells.starts.length)
  for (let k = 1; k < cellAt.length; k++) {
    const [first, last] = [middleOf(cells, cellAt[k - 1]), middleOf(cells, cellAt[k] - 1)]
    const level = at(first)
    const slope = last > first ? (at(last) - level) / (last - first) : 0
    for (let i = cellAt[k - 1]; i < cellAt[k]; i++)
      levels[i] = level + slope * (middleOf(cells, i) - first)
  }
  return levels
}

function markQuiet(cells: Cells, intervals: Interval[]): Uint8Array {
  const size = cells.starts.length
  const isQuiet = new Uint8Array(size)
  for (const { start, stop } of intervals) {
    const from = bisect(size, (i) => middleOf(cells, i) < start)
    const to = bisect(size, (i) => middleOf(cells, i) <= stop)
    if (from >= to) {
      throw new EmptyRangeError(`The \`background\` interval ${start} to ${stop} holds no data.`)
    }
    isQuiet.fill(1, from, to)
  }
  return isQuiet
}

/** The pieces in blocks against the curve, which are also cut at the ends of the quiet times. */
function runsOf(cells: Cells, pieces: Piece[], spline: Curve, isQuiet: Uint8Array): Piece[][] {
  const levels = Float64Array.from(pieces, ({ time }) => spline.at(time))
  const cuts = new Set(blocksAgainst(cells, columnsOf(pieces), levels, 0.05))
  const runs: Piece[][] = []
  pieces.forEach((piece, p) => {
    if (cuts.has(p) || isQuiet[piece.from] !== isQuiet[piece.from - 1]) runs.push([])
    runs[runs.length - 1].push(piece)
  })
  return runs
}

function sigmasOf(run: Piece[], spline: Curve, counted: boolean, dispersion: number): number {
  const total = (of: (piece: Piece) => number) => run.reduce((sum, one) => sum + of(one), 0)
  const [held, expected] = [total(({ y }) => y), total(({ x, time }) => x * spline.at(time))]
  const variance = spline.variance((add) => {
    for (const { time, x } of run) add(time, x)
  })
  return counted
    ? significanceOf(held, expected, variance / dispersion, 1) / Math.sqrt(dispersion)
    : (held - expected) / Math.sqrt(variance + total(({ x }) => x))
}

/** Moves a model onto the blocks that the quiet cells make against it. */
function followSteps(cells: Cells, isQuiet: Uint8Array, model: Float64Array): void {
  const rows = Uint32Array.from(isQuiet.keys()).filter((i) => isQuiet[i])
  const x = Float64Array.from(rows, (i) => weightOf(cells, i))
  const y = Float64Array.from(rows, (i) => heldIn(cells, i))
  const levels = Float64Array.from(rows, (i) => model[i])
  const cuts = blocksAgainst(cells, { x, y }, levels, 0.5)
  for (let k = 1; k < cuts.length; k++) {
    let [weight, held, expected] = [0, 0, 0]
    for (let r = cuts[k - 1]; r < cuts[k]; r++) {
      weight += x[r]
      held += y[r]
      expected += x[r] * levels[r]
    }
    for (const i of rows.subarray(cuts[k - 1], cuts[k])) {
      if (cells.mode === 'measures') model[i] += (held - expected) / weight
      else model[i] *= (held || 0.5) / expected
    }
  }
}
