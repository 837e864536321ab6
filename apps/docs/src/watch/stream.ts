import { type Alert, createTrigger } from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'

export const RATE = 200
export const BIN = 0.1
/** How many bins are kept and drawn. */
export const SHOWN = 300

const PEAK = 400
const DECAY = 1

/** Photons on a steady background, with bursts on demand, and the trigger that watches them. */
export function createStream(sigma: number) {
  const random = createRandom(1)
  let trigger = createTrigger({ rate: RATE, sigma, start: 0 })
  const state = {
    bins: 0,
    inBurst: false,
    counts: [] as number[],
    bursts: [] as number[],
    alerts: [] as Alert[],
  }
  const rateAt = (time: number) =>
    state.bursts.reduce((rate, onset) => rate + PEAK * Math.exp((onset - time) / DECAY), RATE)

  /** Runs on by one bin. */
  function step(): void {
    const [start, stop] = [state.bins * BIN, (state.bins + 1) * BIN]
    // Bursts only fade within a bin, so the rate at its start is a ceiling to thin from.
    const ceiling = rateAt(start)
    const wait = () => -Math.log(1 - random()) / ceiling
    const times: number[] = []
    for (let time = start + wait(); time < stop; time += wait()) {
      if (random() * ceiling < rateAt(time)) times.push(time)
    }
    state.bins++
    const earliest = (state.bins - SHOWN) * BIN
    state.counts = [...state.counts, times.length].slice(-SHOWN)
    state.bursts = state.bursts.filter((onset) => onset > earliest)
    state.alerts = [...state.alerts, ...trigger.push(times)].slice(-100)
    state.inBurst = trigger.status.inBurst
  }

  return {
    state,
    step,
    inject: () => state.bursts.push(state.bins * BIN),
    setThreshold(sigma: number): void {
      trigger = createTrigger({ rate: RATE, sigma, start: state.bins * BIN })
    },
  }
}

export type StreamState = ReturnType<typeof createStream>['state']
