import { evidence } from './stretches'

/** The σ² to reach: `high`, except at a share `lowShare` of the steps, where `low` is enough. */
export interface Threshold {
  high: number
  low: number
  lowShare: number
}

/** The range of σ² over which the rates below hold. */
const LOWEST = 6
const HIGHEST = 200
/** Half the distance, in σ², between the two thresholds that are mixed. */
const JUMP = 0.6
/** In bins that expect this many counts, one threshold is enough. */
const SMOOTH_FROM = 100

/** Fitted on quiet streams; `npm run accuracy -- quiet` checks them. */
const EVENTS_SCALE = 0.57
const BINS_SCALE = { full: 0.63, sparse: 0.52, stamped: 0.2 }

/** False alarms for each expected count, among events with exact times. */
function eventAlarms(least: number): number {
  return EVENTS_SCALE * Math.sqrt(least / 2) * Math.exp(-least / 2)
}

/**
 * False alarms for each expected count, among bins that expect `mean`: over each length of stretch,
 * the chance that it passes, times the chance that moving neither end does better. A stretch of
 * `stamped` events cannot start after a tick that is empty.
 */
function binAlarms(least: number, mean: number, stamped: boolean): number {
  const barred = stamped ? Math.exp(-mean) : 0
  let sum = 0
  let counts = 0
  for (let bins = 1, step = 1; bins < 300 || bins * mean < 100 * least; bins += step) {
    step = Math.ceil(bins / 16)
    const expected = (bins + (step - 1) / 2) * mean
    counts = Math.max(counts, Math.floor(expected + Math.sqrt(least * expected)))
    while (evidence(counts, expected) < least) counts += 1 + Math.floor(counts * 1e-12)
    const exactly =
      Math.exp(-evidence(counts, expected) / 2) / Math.sqrt(2 * Math.PI * (counts + 1 / 6))
    const passes = exactly / (1 - expected / (counts + 1))
    const drift = mean * (counts / expected - 1 - Math.log(counts / expected))
    const end = drift / (1 + drift)
    const start = drift / (1 + drift + barred * (counts / expected - 1))
    sum += step * passes * start * (bins === 1 ? 1 : end * (1 - (1 - barred) / counts))
  }
  const scale = BINS_SCALE.full + BINS_SCALE.sparse / (1 + Math.sqrt(mean))
  return (scale * (1 - BINS_SCALE.stamped * barred) * sum) / mean
}

/**
 * The threshold that quiet data pass once in `wait` expected counts. `mean` is what one bin or tick
 * of the clock expects, and 0 for exact times.
 */
export function thresholdFor(wait: number, mean: number, stamped: boolean): Threshold {
  const alarms = (least: number) =>
    mean > 0 ? binAlarms(least, mean, stamped) : eventAlarms(least)
  let low = LOWEST
  let high = HIGHEST
  while (high - low > 0.01) {
    const middle = (low + high) / 2
    if (alarms(middle) * wait > 1) low = middle
    else high = middle
  }
  if (mean === 0 || mean >= SMOOTH_FROM) return { high, low: high, lowShare: 0 }
  // Counts are whole, so in sparse bins the rate falls by jumps and no one threshold gives it.
  const [often, seldom] = [alarms(high - JUMP) * wait, alarms(high + JUMP) * wait]
  const lowShare = often > seldom ? (1 - seldom) / (often - seldom) : 0
  return { high: high + JUMP, low: high - JUMP, lowShare }
}

/** `thresholdFor`, remembered on a grid, for a background and bins that keep changing a little. */
export function createThresholds(): typeof thresholdFor {
  const known = new Map<number, Threshold>()
  return (wait, mean, stamped) => {
    const grain = mean > 0 ? Math.round(Math.log(mean) * (mean < SMOOTH_FROM ? 30 : 3)) : 5e4
    const key = Math.round(Math.log(wait) * 16) * 1e5 + grain + (stamped ? 0.5 : 0)
    const threshold = known.get(key) ?? thresholdFor(wait, mean, stamped)
    if (known.size >= 4096) known.clear()
    known.set(key, threshold)
    return threshold
  }
}
