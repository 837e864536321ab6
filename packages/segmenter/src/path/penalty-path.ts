import {
  type Cells,
  checkSize,
  type OnProgress,
  OptionError,
  type PathStep,
} from '@bayesblocks/core'
import { checkNumber } from '../options'
import { problemOf } from './choose'
import { COMMONEST, falseAlarmsOf, RAREST } from './false-alarms'
import { crossing, type Problem, type ProblemOptions, type Scored } from './problem'

export interface PenaltyPathOptions extends ProblemOptions {
  /** The lowest penalty. By default that of a false-alarm rate of 0.5. */
  minPenalty?: number
  /** The highest. By default well above the least at which one block is best. */
  maxPenalty?: number
}

export interface PenaltyPath {
  /** From the fewest blocks up. `boundaries` are cells, as in a `Segmentation`. */
  path: (PathStep & { boundaries: number[] })[]
  /** Whether every search was exact. */
  exact: boolean
  warnings: string[]
}

/** A step narrower than this share of its penalty is a tie, told apart only by rounding. */
const NARROWEST = 1e-9
/** Of an edge: as a cell, as a time, and as text. */
const EDGE_BYTES = 64

/** Where two optima score alike, either a third beats both or they are neighbours on the path. */
function fillIn(problem: Problem, fewest: Scored, most: Scored, onProgress?: OnProgress): Scored[] {
  const found = [fewest]
  const waiting = most.cost > fewest.cost ? [most] : []
  let edges = 0
  for (let more = waiting.at(-1); more; more = waiting.at(-1)) {
    const fewer = found[found.length - 1]
    const middle =
      more.cost > fewer.cost + problem.grain
        ? problem.solve(Math.max(crossing(fewer, more), 0))
        : more
    if (middle.cost > fewer.cost && middle.cost < more.cost) waiting.push(middle)
    else {
      found.push(more)
      waiting.pop()
      edges += more.count
      checkSize(edges, 'edges on the path', edges * EDGE_BYTES)
      onProgress?.((more.cost - fewest.cost) / (most.cost - fewest.cost))
    }
  }
  return found
}

/** The partitions that are best over more than a point of the range, each with its highest penalty. */
function envelope(found: Scored[], low: number, high: number): { best: Scored; high: number }[] {
  const steps: { best: Scored; high: number }[] = []
  const isBelow = (a: number, b: number) => a < b - NARROWEST * Math.max(b, 1)
  for (const best of found) {
    let last = steps.at(-1)
    while (last && !isBelow(crossing(last.best, best), last.high)) {
      steps.pop()
      last = steps.at(-1)
    }
    const from = last ? crossing(last.best, best) : high
    if (!last || isBelow(low, from)) steps.push({ best, high: from })
  }
  return steps
}

/**
 * Every partition that is the exact optimum at some penalty in a range (CROPS; Haynes, Eckley and
 * Fearnhead 2017). Takes one or two searches for each.
 *
 * @throws OptionError when an option is out of range, or the range is empty.
 * @example
 * for (const { count, edges } of penaltyPath(fromEvents(times)).path) console.log(count, edges)
 */
export function penaltyPath(cells: Cells, options: PenaltyPathOptions = {}): PenaltyPath {
  const problem = problemOf(cells, options, ['minPenalty', 'maxPenalty'], 'share')
  const { minPenalty: low = problem.penaltyFor(COMMONEST), maxPenalty, onProgress } = options
  checkNumber('minPenalty', low, low >= 0, 'of 0 or more')
  if (maxPenalty !== undefined) {
    checkNumber('maxPenalty', maxPenalty, maxPenalty > 0, 'above 0')
    if (maxPenalty <= low) {
      throw new OptionError(
        `\`maxPenalty\` is ${maxPenalty}, but must be above \`minPenalty\`, ${low}.`,
      )
    }
  }
  const fewest =
    maxPenalty === undefined ? problem.score([0, problem.size]) : problem.solve(maxPenalty)
  const most = problem.solve(low)
  const found = fillIn(problem, fewest, most, onProgress)
  const first = found.reduce((a, b, k) => (k ? Math.max(a, crossing(fewest, b)) : a), low)
  const high = maxPenalty ?? Math.max(2 * first, problem.penaltyFor(RAREST))
  const falseAlarmAt = falseAlarmsOf(problem.penaltyFor)
  const path = envelope(found, low, high).map(({ best, high: penaltyHigh }, k, steps) => {
    const { count, slopes, boundaries } = best
    const penaltyLow = steps[k + 1]?.high ?? low
    return {
      count,
      ...(slopes !== undefined && { slopes }),
      penaltyLow,
      penaltyHigh,
      falseAlarmLow: falseAlarmAt(penaltyHigh),
      falseAlarmHigh: falseAlarmAt(penaltyLow),
      edges: boundaries.map((at, j) => (j < count ? cells.starts[at] : cells.stops[at - 1])),
      boundaries,
    }
  })
  onProgress?.(1)
  // Each thinned search words its doubt with its own numbers, so one speaks for all.
  const doubts = [most, ...found].find(({ doubts }) => doubts.length > 0)?.doubts ?? []
  const warnings = [...problem.warnings, ...problem.calibrationDoubts, ...doubts]
  return { path, exact: doubts.length === 0, warnings }
}
