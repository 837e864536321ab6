// Counts on and off a source as measures of the net rate (after Worpel and Schwope 2015).
import type { MeasureCells } from '@bayesblocks/core'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { bareBins, type Contrast, rounded, sumOf, totalsOf } from './contrast'
import type { OnOff } from './off-counts'
import { deviance, onOffDeviance } from './significance'

/** The counts, on and scaled off together, that make a group nearly Gaussian. */
const GROUP = 12
/** With more counts than fill this many groups, each holds more. */
const MOST_GROUPS = 20_000
/** The chance that counts are pooled in more stretches than they need be. */
const POOLING = 0.02
/** Beyond this many sigmas, a group's error allows for the long upper tail of counts. */
const TAIL = 2.5

/** Neighbouring groups in which neither region's rate changes. */
interface Stretch {
  from: number
  to: number
  on: number
  off: number
  scale: number
  live: number
}

/**
 * Groups cells into measures of the net rate. A group's own counts would give the low ones too much
 * weight, so its variance comes from the stretch around it in which both regions are steady.
 */
export function contrastOff({ cells: source, off, scale, notes }: OnOff): Contrast {
  const size = off.length
  const expected = new Float64Array(size)
  for (let i = 0; i < size; i++) expected[i] = off[i] * scale[i]
  const steps = optimalBlocks(source, { falseAlarm: POOLING }).boundaries
  const counts = sumOf(expected)
  const least = Math.max(GROUP, Math.round((sumOf(source.counts) + counts) / MOST_GROUPS))
  const cellAt = group(source.counts, expected, scale, { steps, least })
  const [on, live, offs, backs] = [source.counts, source.exposure, off, expected].map((values) =>
    totalsOf(values, cellAt),
  )
  // The off region's exposure, in units of the source's.
  const reach = live.map((_, k) => {
    let sum = 0
    for (let i = cellAt[k]; i < cellAt[k + 1]; i++) sum += source.exposure[i] / scale[i]
    return sum
  })
  const cuts = new Set(optimalBlocks(bareBins(offs, reach), { falseAlarm: POOLING }).boundaries)
  const stepped = new Set(steps)
  const groupAt = [...cellAt.keys()].filter((k) => cuts.has(k) || stepped.has(cellAt[k]))
  const stretches = groupAt.slice(1).map((to, s): Stretch => {
    const from = groupAt[s]
    const total = (values: Float64Array) => sumOf(values, from, to)
    const time = total(live)
    return { from, to, on: total(on), off: total(offs), scale: time / total(reach), live: time }
  })

  const cells: MeasureCells = {
    mode: 'measures',
    starts: live.map((_, k) => source.starts[cellAt[k]]),
    stops: live.map((_, k) => source.stops[cellAt[k + 1] - 1]),
    values: new Float64Array(live.length),
    errors: new Float64Array(live.length),
    points: new Uint32Array(live.length).fill(1),
    warnings: source.warnings,
  }
  const noises = new Float64Array(live.length)
  stretches.forEach((stretch, s) => {
    const own = ownVariance(stretch)
    const matched = matchedVariance(stretch, stretches.slice(Math.max(s - 1, 0), s + 2))
    // The scatter within a stretch must not outgrow the errors that it is given.
    const shrink = Math.sqrt(Math.min(matched / own, 1))
    const level = netOf(stretch) / stretch.live
    const [onRate, backRate] = [stretch.on, stretch.off * stretch.scale].map(
      (n) => n / stretch.live,
    )
    for (let k = stretch.from; k < stretch.to; k++) {
      const share = live[k] / reach[k]
      const [mean, scaled] = [onRate * live[k], share * backRate * live[k]]
      const usual = (onRate + share * backRate) / (onRate + stretch.scale * backRate) || 1
      const tails =
        (mean * tailOf(on[k], mean) + scaled * tailOf(offs[k], scaled / share ** 2)) /
          (mean + scaled) || 1
      cells.values[k] = level + shrink * ((on[k] - backs[k]) / live[k] - level)
      cells.errors[k] = Math.sqrt((usual * tails * matched) / stretch.live / live[k])
      noises[k] = (usual * own) / stretch.live
    }
  })

  const mean = sumOf(live) / sumOf(reach)
  const grouping =
    live.length < size
      ? ` For the search, the ${size} cells were joined into ${live.length} groups of about ${least} counts or more, which also end wherever the source region's rate steps.`
      : ''
  return {
    source,
    cells,
    cellAt,
    expected,
    variance(from, to) {
      let sum = 0
      for (let i = from; i < to; i++) sum += expected[i] * scale[i]
      return sum
    },
    netAt: (level) => level,
    noise() {
      const noise = new Float64Array(size)
      for (let k = 0; k < live.length; k++) noise.fill(noises[k], cellAt[k], cellAt[k + 1])
      return noise
    },
    account: { kind: 'off', counts, scale: mean },
    notes: [
      ...notes,
      `The off region's ${rounded(sumOf(off))} counts stand for ${rounded(counts)} in the source's; a block is a constant net rate.${grouping}`,
    ],
  }
}

/** The first cell of each group, then the number of cells. No group reaches across a step. */
function group(
  on: Float64Array,
  expected: Float64Array,
  scale: Float64Array,
  { steps, least }: { steps: number[]; least: number },
) {
  const cellAt = [0]
  for (let s = 1; s < steps.length; s++) {
    let held = 0
    for (let i = steps[s - 1]; i < steps[s]; i++) {
      held += (on[i] + expected[i]) / Math.max(scale[i], 1)
      if (held < least) continue
      cellAt.push(i + 1)
      held = 0
    }
    const last = cellAt[cellAt.length - 1]
    if (last > steps[s - 1] && held < least / 2) cellAt.pop()
    cellAt.push(steps[s])
  }
  return cellAt
}

const netOf = ({ on, off, scale }: Stretch) => on - scale * off
const ownVariance = ({ on, off, scale }: Stretch) => on + scale ** 2 * off || Math.min(scale, 1)

/** The variance that puts a stretch as many sigmas from its surroundings as the likelihood does. */
function matchedVariance(stretch: Stretch, around: Stretch[]): number {
  const total = (of: (one: Stretch) => number) => around.reduce((sum, one) => sum + of(one), 0)
  const net = (total(netOf) / total(({ live }) => live)) * stretch.live
  const square = onOffDeviance(stretch.on, stretch.off, stretch.scale, net)
  return square > 0.01 ? (netOf(stretch) - net) ** 2 / square : ownVariance(stretch)
}

/** What the variance of Poisson counts must be multiplied by for them to be as rare as they are. */
function tailOf(counts: number, mean: number): number {
  const square = (counts - mean) ** 2 / mean
  return counts > mean && square > TAIL ** 2 ? square / deviance(counts, mean) : 1
}
