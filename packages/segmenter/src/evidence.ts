import {
  type Cells,
  type CountCells,
  logGamma,
  logPhiBin,
  logPhiTte,
  OptionError,
  type Weight,
} from '@bayesblocks/core'
import type { Evidence } from './evidence-terms'
import { isJoint } from './joint/channels'
import { colourOf } from './joint/colour'
import { measureEvidence } from './measure-evidence'
import { allBoundaries, sum } from './sums'

/** Lets a block that fills every one of its ticks count as doing so, whatever rounding did. */
const TICK_ROUNDING = 1e-6

/** Above this many counts to a tick, false alarms are a tenth or more off the limit form's. */
const COARSE = 0.02

/** Log evidence that `counts` photons in `exposure` share one rate, with an infinitely fine clock. */
function logPhiLimit(counts: number, exposure: number): number {
  return logGamma(counts + 1) - (counts + 1) * Math.log(exposure)
}

/** ln of the highest Poisson likelihood of `counts` in `time`. */
function logPeak(counts: number, time: number): number {
  return counts > 0 ? counts * Math.log(counts / time) - counts : 0
}

/** Whether some cell holds more events than ticks. */
function overfull({ mode, counts, exposure }: CountCells, tick: number): boolean {
  return mode === 'events' && counts.some((held, i) => held > exposure[i] / tick + TICK_ROUNDING)
}

/** Whether the cells have a tick so long that their odds differ from the limit form's. */
export function hasCoarseTick(cells: CountCells): boolean {
  const { tick, counts, exposure } = cells
  if (tick === undefined) return false
  const ticks = sum(exposure) / tick
  return Math.max(sum(counts), counts.length) > COARSE * ticks || overfull(cells, tick)
}

function chooseForm(cells: CountCells, warnings: string[]): Pick<Evidence, 'logPhi' | 'logBound'> {
  const { tick } = cells
  if (tick === undefined) return { logPhi: logPhiLimit, logBound: logPeak }
  if (cells.mode === 'events') {
    const logPhi = (counts: number, exposure: number): number => {
      const ticks = exposure / tick
      return logPhiTte(counts, ticks < counts && ticks + TICK_ROUNDING >= counts ? counts : ticks)
    }
    // The binomial likelihood's peak. Where φ can be undefined, no factor bounds it.
    const logBound = (counts: number, exposure: number): number => {
      const ticks = exposure / tick
      const empty = ticks > counts ? (ticks - counts) * Math.log1p(-counts / ticks) : 0
      return logPeak(counts, ticks) + counts + empty
    }
    if (logPhi(sum(cells.counts), sum(cells.exposure)) > -Infinity) {
      return { logPhi, logBound: overfull(cells, tick) ? () => Infinity : logBound }
    }
    warnings.push(
      `There are more events than ticks of ${tick}, so the evidence is that of binned counts.`,
    )
  }
  // φ_TTS is φ_BIN times a factor that is the same for every partition.
  return {
    logPhi: (counts, exposure) => logPhiBin(counts, exposure / tick),
    logBound: (counts, exposure) => logPeak(counts, exposure / tick),
  }
}

/** Picks the form of φ that suits the cells and their tick, and the weights of the boundaries. */
export function evidenceFor(cells: Cells, weight?: Weight): Evidence {
  if (weight !== undefined && weight !== 'interval' && weight !== 'uniform') {
    throw new OptionError(`\`weight\` is "${weight}", but it must be "interval" or "uniform".`)
  }
  return cells.mode === 'measures' ? measureEvidence(cells, weight) : countEvidence(cells, weight)
}

function countEvidence(cells: CountCells, weight: Weight = 'interval'): Evidence {
  const { tick, spans } = cells
  if (weight === 'uniform' && tick === undefined) {
    throw new OptionError('A uniform `weight` needs a clock; give `tick`.')
  }
  if (tick !== undefined && !(sum(cells.exposure) / tick < 1e300)) {
    throw new OptionError(
      `\`tick\` is ${tick}, too fine to count; leave it out for the limit form.`,
    )
  }
  const warnings = [...cells.warnings]
  const period = tick ?? 1
  return {
    amounts: cells.counts,
    extents: cells.exposure,
    origin: 0,
    unit: 1,
    ...chooseForm(cells, warnings),
    colour: isJoint(cells) ? colourOf(cells, allBoundaries(cells.counts.length)) : undefined,
    weightAt: weight === 'uniform' ? () => 1 : (k) => spans[k - 1] / period,
    settings: { weight, ...(tick === undefined ? {} : { tick }), exact: true },
    warnings,
  }
}
