// What a search against a background found, in terms of the data as they were seen.
import {
  type Block,
  bisect,
  type Cells,
  type LightCurve,
  type MeasureCells,
  type Net,
  type Posterior,
} from '@bayesblocks/core'
import type { Search } from '../pipeline/search'
import { type Contrast, sumOf } from './contrast'
import { significanceOf } from './significance'

/** Blocks with their background and net rate, and a posterior of the net rate. */
export function restate(found: Search, searched: Cells, contrast?: Contrast): Search {
  if (!contrast) return found
  const widening = wideningOf(contrast, searched)
  const cuts = found.boundaries.map((cut) => contrast.cellAt?.[cut] ?? cut)
  return {
    ...found,
    blocks: cuts.slice(1).map((to, k) => netBlock(contrast, cuts[k], to, widening)),
    ...(found.posterior && { posterior: netPosterior(contrast, found.posterior) }),
  }
}

/** The factor by which `scatter` has raised the variances of the searched cells. */
function wideningOf({ cells }: Contrast, searched: Cells): number {
  const varianceIn = (one: Cells) =>
    one.mode === 'measures' ? one.errors[0] ** 2 : (one.dispersion ?? 1)
  return varianceIn(searched) / varianceIn(cells)
}

function netBlock(contrast: Contrast, from: number, to: number, widening: number): Block & Net {
  const { source, expected, variance, account } = contrast
  const edges = { start: source.starts[from], stop: source.stops[to - 1] }
  if (source.mode === 'measures') {
    const { values, errors } = source
    const weights = errors.slice(from, to).map((error) => (errors[from] / error) ** 2)
    const total = sumOf(weights)
    const mean = (of: Float64Array) =>
      weights.reduce((sum, w, i) => sum + w * of[from + i], 0) / total
    const [value, background] = [mean(values), mean(expected)]
    const error = errors[from] * Math.sqrt(widening / total)
    const net = source.magnitude ? background - value : value - background
    const netError = Math.sqrt(
      error ** 2 + widening * variance(from, to, (i) => weights[i - from] / total),
    )
    const points = sumOf(source.points, from, to)
    return {
      ...edges,
      points,
      value,
      error,
      background,
      net,
      netError,
      significance: net / netError,
    }
  }
  const [counts, exposure, back] = [source.counts, source.exposure, expected].map((values) =>
    sumOf(values, from, to),
  )
  const own = source.dispersion ?? 1
  const [doubt, dispersion] = [variance(from, to) / own, own * widening]
  return {
    ...edges,
    counts,
    exposure,
    rate: counts / exposure,
    rateError: Math.sqrt(dispersion * (counts || dispersion)) / exposure,
    background: back / exposure,
    net: (counts - back) / exposure,
    netError: Math.sqrt(dispersion * ((counts || dispersion) + doubt)) / exposure,
    significance: significanceOf(counts, back, doubt, account.scale ?? 1) / Math.sqrt(dispersion),
  }
}

function netPosterior({ source, netAt }: Contrast, posterior: Posterior): Posterior {
  const { curve } = posterior
  const size = source.starts.length
  const cuts = [...curve.starts.map((start) => bisect(size, (i) => source.starts[i] < start)), size]
  const [rate, one, other] = [curve.rate, curve.low, curve.high].map((levels) =>
    levels.map((level, k) => netAt(level, cuts[k], cuts[k + 1])),
  )
  const [low, high] = 'magnitude' in source ? [other, one] : [one, other]
  return { ...posterior, curve: { ...curve, rate, low, high } }
}

/** The net rate in each of the source's cells, for measuring pulses. */
export function netCells(contrast: Contrast, searched: Cells, blocks: Block[]): Cells {
  const { source, expected } = contrast
  if (source.mode === 'measures') return searched
  const { starts, stops, counts, exposure, warnings } = source
  const widening = wideningOf(contrast, searched) * (source.dispersion ?? 1)
  const noise = contrast.noise?.()
  let k = 0
  const errors = exposure.map((live, i) => {
    while (starts[i] >= blocks[k + 1]?.start) k++
    const block = blocks[k]
    const multiple = 'counts' in block ? (block.counts || 1) / block.exposure : 0
    const rate = noise?.[i] ?? Math.max(expected[i] / live + (block.net ?? 0), multiple / 10)
    return Math.sqrt((widening * rate) / live)
  })
  const values = counts.map((held, i) => (held - expected[i]) / exposure[i])
  const points = new Uint32Array(counts.length).fill(1)
  return {
    mode: 'measures',
    starts,
    stops,
    values,
    errors,
    points,
    warnings,
  } satisfies MeasureCells
}

/** The data as they were seen, with the noise that the search gave them. */
export function seenCells(contrast: Contrast, searched: Cells): Cells {
  const { source } = contrast
  const widening = wideningOf(contrast, searched)
  return source.mode === 'measures'
    ? { ...source, errors: source.errors.map((error) => error * Math.sqrt(widening)) }
    : { ...source, dispersion: (source.dispersion ?? 1) * widening }
}

/** The background and the net rate in some runs of the source's cells. */
export function netLevels(
  contrast: Contrast,
  searched: Cells,
  runs: [from: number, to: number][],
): Pick<LightCurve, 'background' | 'net'> {
  const widening = wideningOf(contrast, searched)
  const blocks = runs.map(([from, to]) => netBlock(contrast, from, to, widening))
  const column = (name: keyof Net) => Float64Array.from(blocks, (block) => block[name])
  return {
    background: column('background'),
    net: { values: column('net'), errors: column('netError') },
  }
}
