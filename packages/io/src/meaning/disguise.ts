// Pipelines give RATE = cN/Δ and ERROR = c√N/Δ. Then (RATE/ERROR)² is N, and N/RATE the exposure.
import { bisect, median } from '@bayesblocks/core'

/** A row tells nothing once rounding alone could move its N by this much. */
const VAGUE = 0.2
/** The natural log of the odds against chance that are asked for. */
const PROOF = Math.log(1e4)

/** The counts behind rates, and for each row that has some, the counts for each unit of rate. */
export interface Unmasked {
  counts: Float64Array
  /** NaN in the empty rows. */
  exposure: Float64Array
}

/** The counts that rates with errors were scaled from, if nearly all come out whole. */
export function countsFromErrors(rates: Float64Array, errors: Float64Array): Unmasked | undefined {
  const [rateStep, errorStep] = [roundingOf(rates), roundingOf(errors)]
  const slackOf = (i: number) =>
    (rates[i] / errors[i]) ** 2 *
      (rateStep(rates[i]) / rates[i] + errorStep(errors[i]) / errors[i] + 4e-6) +
    1e-4
  const proofs = new Map<number, number>()
  let [filled, telling, whole, squares, large] = [0, 0, 0, 0, 0]
  for (let i = 0; i < rates.length; i++) {
    if (rates[i] < 0 || (rates[i] > 0 && !(errors[i] > 0))) return undefined
    if (!(rates[i] > 0)) continue
    filled++
    const [count, slack] = [(rates[i] / errors[i]) ** 2, slackOf(i)]
    if (slack > VAGUE) continue
    telling++
    const near = Math.round(count)
    if (near > 0 && Math.abs(count - near) <= slack) {
      whole++
      proofs.set(near, Math.max(proofs.get(near) ?? 0, -Math.log(2 * slack)))
      if (near > 1) large++
      if (near > 1 && Number.isInteger(Math.sqrt(near))) squares++
    } else if (telling > 200 && whole < 0.5 * telling) return undefined
  }
  // A value that is a round multiple of its error gives a square, whatever it came from.
  const isSparse = proofs.size === 1 && proofs.has(1) && rates.includes(0)
  const proof = [...proofs.values()].reduce((a, b) => a + b, isSparse ? PROOF : 0)
  const isProven =
    whole >= 0.95 * telling && telling >= Math.min(0.2 * filled, 20) && proof >= PROOF
  if (!isProven || (large > 0 && squares > 0.7 * large)) return undefined

  const own = rates.map((rate, i) =>
    rate > 0 ? Math.max(Math.round((rate / errors[i]) ** 2), 1) / rate : Number.NaN,
  )
  const usual = median(own.filter((exposure, i) => exposure > 0 && slackOf(i) <= VAGUE))
  // The exposure that most rows share is known to more digits than any one row's.
  const exposure = own.map((one, i) =>
    Math.abs(one - usual) * rates[i] <= slackOf(i) + (slackOf(i) > VAGUE ? 0.5 : 0) ? usual : one,
  )
  return {
    counts: rates.map((rate, i) => (rate > 0 ? Math.round(rate * exposure[i]) : rate)),
    exposure,
  }
}

/** The step of the last digit that a column's numbers were written with. */
function roundingOf(values: Float64Array): (value: number) => number {
  let [digits, place, seen] = [1, Infinity, 0]
  for (let i = 0; i < values.length && seen < 500; i++) {
    if (!(values[i] > 0 && values[i] < Infinity)) continue
    const [mantissa, exponent] = values[i].toExponential().split('e')
    const own = mantissa.replace('.', '').length
    digits = Math.max(digits, own)
    place = Math.min(place, Number(exponent) - own + 1)
    seen++
  }
  return (value) => 10 ** Math.max(place, Math.floor(Math.log10(value)) - digits + 1)
}

/** Gives each empty row the exposure of its neighbours, in proportion to `shape`, in place. */
export function spreadExposure(exposure: Float64Array, shape: Float64Array): void {
  const known = [...exposure.keys()].filter((i) => exposure[i] > 0 && shape[i] > 0)
  const factors = known.map((i) => exposure[i] / shape[i])
  let [last, factor] = [-1, Number.NaN]
  for (let i = 0; i < exposure.length; i++) {
    if (!Number.isNaN(exposure[i])) continue
    const next = bisect(known.length, (k) => known[k] < i)
    // Of five, so that one cut short does not pass its fault on.
    if (next !== last) factor = median(factors.slice(Math.max(next - 3, 0), Math.max(next + 2, 5)))
    last = next
    exposure[i] = factor * shape[i]
  }
}

/** Rates as counts, by the first of the candidate exposures that makes them all whole. */
export function countsFromExposure(rates: Float64Array[], exposures: Float64Array[]) {
  // The tolerance is relative, or every tiny flux would pass for no counts.
  const isWhole = (count: number) =>
    !(Math.abs(count - Math.round(count)) > Math.min(0.02, 1e-4 * count))
  for (const exposure of exposures) {
    if (!rates.every((column) => column.every((rate, i) => isWhole(rate * exposure[i])))) continue
    return rates.map((column) => column.map((rate, i) => Math.round(rate * exposure[i])))
  }
  return undefined
}

/** Whether errors are those of counting: near the root of the counts, or Gehrels's 1 + √(N + ¾). */
export function areCountingErrors(counts: Float64Array, errors: Float64Array): boolean {
  const ratios = errors.map((error, i) =>
    counts[i] > 0 ? error / Math.sqrt(counts[i]) : Number.NaN,
  )
  const loose = median(
    errors.map((error, i) => error / (1 + Math.sqrt(counts[i] + 0.75))).filter(Number.isFinite),
  )
  const strict = median(ratios.filter(Number.isFinite))
  return !(strict < 0.7 || loose > 1.4)
}

/** Whether errors grow about as the root of the values, as those of few counts do. */
export function followsCounts(values: Float64Array, errors: Float64Array): boolean {
  let [xx, xy, yy, pairs] = [0, 0, 0, 0]
  for (let i = 1; i < Math.min(values.length, 5000); i++) {
    const [x, y] = [Math.log(values[i] / values[i - 1]), Math.log(errors[i] / errors[i - 1])]
    if (!(values[i] > 0 && Number.isFinite(x + y))) continue
    xx += x * x
    xy += x * y
    yy += y * y
    pairs++
  }
  return pairs >= 10 && xy > 0.2 * xx && xy < 0.75 * xx && xy > 0.7 * Math.sqrt(xx * yy)
}
