import { RunningBackground, SHORTEST_WINDOW } from './background'
import { Burst, SHORTEST_QUIET } from './burst'
import { createThresholds, type Threshold } from './false-alarms'
import { Stretches } from './stretches'
import type { Alert, TriggerOptions, TriggerStatus } from './types'

const DEFAULT_SIGMA = 7
/** The σ² that prolongs a burst, at the least: at a lower one, chance would never let it end. */
const PROLONGS = 36
/** A false alarm hardly ever passes the threshold by this much in σ². */
const BEYOND_CHANCE = 16
const GOLDEN = 0.6180339887498949

/** Turns checked steps, each a bin or the wait for an event, into alerts. */
export class Detector {
  private readonly stretches = new Stretches()
  private readonly thresholds = createThresholds()
  /** With a stated rate, there is one only while a lasting step stands above that rate. */
  private running: RunningBackground | undefined
  /** Learns during a burst, while `running` rests, in case the burst is a lasting step. */
  private successor: RunningBackground | undefined
  private rested = false
  private burst: Burst | undefined
  private rate = 0
  private error = 0
  private threshold: Threshold | undefined
  private least = 0
  private phase = 0
  private grain = 0
  private stamped = false

  constructor(private readonly options: TriggerOptions) {
    if (options.rate === undefined) this.running = new RunningBackground(options)
    if (options.falseAlarmEvery === undefined) {
      const least = (options.sigma ?? DEFAULT_SIGMA) ** 2
      this.threshold = { high: least, low: least, lowShare: 0 }
    }
    this.readBackground()
  }

  get status(): Omit<TriggerStatus, 'time' | 'counts'> {
    return {
      background: this.rate || undefined,
      sigma: Math.sqrt(this.stretches.best(0)?.evidence ?? 0),
      threshold: this.threshold && Math.sqrt(this.threshold.high),
      inBurst: this.burst !== undefined,
    }
  }

  /** Sets the live time of one bin or, for `stamped` events, one tick; 0 for exact times. */
  setGrain(grain: number, stamped: boolean): void {
    if (this.options.falseAlarmEvery === undefined) return
    if (Math.abs(grain - this.grain) <= 0.01 * grain) return
    this.grain = grain
    this.stamped = stamped
    this.readBackground()
  }

  step(start: number, stop: number, exposure: number, count: number): Alert | undefined {
    if (this.burst) this.followBurst(this.burst, start)
    if (!this.successor && this.running?.refresh(start)) this.readBackground()
    ;(this.successor ?? this.running)?.add(start, stop, exposure, count)
    const { threshold } = this
    if (this.rate === 0 || !threshold) return undefined

    this.least = threshold.high
    if (threshold.lowShare > 0) {
      this.phase = (this.phase + GOLDEN) % 1
      if (this.phase < threshold.lowShare) this.least = threshold.low
    }
    this.stretches.add(start, count, this.rate * exposure, this.error * exposure)
    this.burst?.add(exposure, count, this.rate * exposure, this.error * exposure)
    return this.test(stop)
  }

  /** One more event at the end of the last step. */
  tie(time: number): Alert | undefined {
    ;(this.successor ?? this.running)?.addTie()
    this.stretches.addTie()
    this.burst?.add(0, 1, 0, 0)
    return this.test(time)
  }

  gap(start: number, stop: number): void {
    ;(this.successor ?? this.running)?.resume(start, stop)
    this.readBackground()
  }

  private test(time: number): Alert | undefined {
    const best = this.stretches.best(this.burst ? Math.max(this.least, PROLONGS) : this.least)
    if (!best) return undefined
    this.stretches.clear()
    if (this.burst) {
      this.burst.extend()
      if (!this.rested) this.rest(this.burst)
      return undefined
    }
    this.burst = new Burst(best, this.rate, this.longestQuiet)
    this.rested = false
    if (best.evidence > this.least + BEYOND_CHANCE) this.rest(this.burst)
    const { start, counts, expected } = best
    return { time, start, counts, background: expected, sigma: Math.sqrt(best.evidence) }
  }

  /** Keeps a burst out of the background. Leaving out false alarms too would bias it low. */
  private rest(burst: Burst): void {
    this.rested = true
    this.running?.forgetAfter(burst.start)
    this.successor = new RunningBackground(this.options)
  }

  private followBurst(burst: Burst, now: number): void {
    const { successor } = this
    if (burst.settle()) {
      if (this.stretches.best(this.least)) this.stretches.clear()
      this.burst = undefined
      this.successor = undefined
      if (successor) this.gap(burst.start, now)
    } else if (
      successor?.refresh(now) &&
      burst.length >= SHORTEST_WINDOW &&
      successor.levelFor >= (now - burst.start) / 2
    ) {
      this.running = successor
      this.successor = undefined
      this.stretches.clear()
      burst.extend()
      this.readBackground()
    }
  }

  /** The quiet that ends a burst must be short beside the time between false alarms. */
  private get longestQuiet(): number {
    const wait = this.rate * (this.options.falseAlarmEvery ?? Number.POSITIVE_INFINITY)
    return wait / 10
  }

  private readBackground(): void {
    const { rate, falseAlarmEvery } = this.options
    if (this.running?.levelFor === Number.POSITIVE_INFINITY && this.running.rate <= (rate ?? 0)) {
      this.running = undefined
    }
    this.rate = Math.max(this.running?.rate ?? 0, rate ?? 0)
    this.error = this.running?.error ?? 0
    if (this.running?.rate === 0) this.rate = 0
    if (this.rate === 0) this.stretches.clear()
    if (falseAlarmEvery === undefined) return
    const wait = this.rate * falseAlarmEvery - Math.min(SHORTEST_QUIET, this.longestQuiet)
    this.threshold =
      this.rate > 0 ? this.thresholds(wait, this.rate * this.grain, this.stamped) : undefined
  }
}
