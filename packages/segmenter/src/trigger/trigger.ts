import { InputError } from '@bayesblocks/core'
import { checkBins, checkOptions, checkTimes, slackOf } from './checks'
import { Detector } from './detector'
import type { Alert, Trigger, TriggerBins, TriggerOptions, TriggerStatus } from './types'

/** The clock is taken as coarse once this share of the events repeat a stamp. */
const COARSE_SHARE = 1e-4

/**
 * Watches a stream of events or bins, and raises one alert for each burst as soon as the counts
 * since any start stand out from the background (Poisson-FOCuS; Ward et al., arXiv 2208.01494).
 * Each step costs O(log n), in bounded memory, and how the input is cut makes no difference.
 *
 * A stretch starts after all the events of one time stamp and ends on a later stamp.
 *
 * @throws OptionError for a bad option. The methods throw InputError for a time that goes backwards
 * or is not finite, or a bad bin, and then take nothing of that call.
 * @example
 * const trigger = createTrigger({ rate: 900, falseAlarmEvery: 86_400 })
 * for (const alert of trigger.push(times)) console.log(alert.time, alert.sigma)
 */
export function createTrigger(options: TriggerOptions = {}): Trigger {
  checkOptions(options)
  const stream = new Stream({ ...options })
  return {
    push: (times) => stream.push(typeof times === 'number' ? [times] : times),
    pushBins: (bins) => stream.pushBins(bins),
    skip: (start, stop) => stream.skip(start, stop),
    get status() {
      return stream.status
    },
  }
}

/** Keeps the clock, and turns events, bins and gaps into the detector's steps. */
class Stream {
  private readonly detector: Detector
  // A field that starts undefined would box every number stored in it.
  private time = Number.NEGATIVE_INFINITY
  private counts = 0
  /** Where the wait for the next event began, and how much of it was observed before `time`. */
  private waitStart = Number.NEGATIVE_INFINITY
  private waited = 0
  /** Whether the last event's wait began at an event, and so spans a whole tick of the clock. */
  private wholeTick = false
  private afterEvent = false
  private tick = Number.POSITIVE_INFINITY
  private ties = 0

  constructor(options: TriggerOptions) {
    this.detector = new Detector(options)
    if (options.start !== undefined) this.time = this.waitStart = options.start
  }

  get status(): TriggerStatus {
    const time = Number.isFinite(this.time) ? this.time : undefined
    return { time, counts: this.counts, ...this.detector.status }
  }

  push(times: ArrayLike<number>): Alert[] {
    checkTimes(times, this.time)
    const alerts: Alert[] = []
    for (let k = 0; k < times.length; k++) {
      const alert = this.event(times[k])
      if (alert) alerts.push(alert)
    }
    return alerts
  }

  pushBins(bins: TriggerBins): Alert[] {
    const { starts, stops, counts, exposure } = checkBins(bins, this.time)
    const alerts: Alert[] = []
    for (let k = 0; k < starts.length; k++) {
      const live = exposure?.[k] ?? stops[k] - starts[k]
      if (live === 0) this.detector.gap(Math.min(this.time, starts[k]), stops[k])
      else {
        if (starts[k] > this.time + slackOf(starts[k], stops[k])) {
          this.detector.gap(this.time, starts[k])
        }
        this.detector.setGrain(live, false)
        const alert = this.detector.step(starts[k], stops[k], live, counts[k])
        if (alert) alerts.push(alert)
      }
      this.counts += counts[k]
      this.time = stops[k]
    }
    if (starts.length > 0) {
      this.waitStart = this.time
      this.waited = 0
      this.afterEvent = this.wholeTick = false
    }
    return alerts
  }

  skip(start: number, stop: number): void {
    checkTimes([start], this.time)
    if (!(Number.isFinite(stop) && stop >= start)) {
      throw new InputError(
        `The gap from ${start} stops at ${String(stop)}, which is no later time.`,
      )
    }
    if (stop === start) return
    if (Number.isFinite(this.time)) this.waited += start - this.time
    if (this.waited === 0) this.waitStart = stop
    this.detector.gap(start, stop)
    this.time = stop
    this.afterEvent = this.wholeTick = false
  }

  private event(time: number): Alert | undefined {
    const { detector, waitStart, afterEvent } = this
    const exposure = this.waited + (time - this.time)
    this.counts++
    this.afterEvent = true
    if (exposure === 0) {
      this.ties++
      // A frame that a gap has cut short would bring all its counts in a sliver of time.
      return this.wholeTick ? detector.tie(time) : undefined
    }
    this.time = this.waitStart = time
    this.waited = 0
    this.wholeTick = afterEvent
    if (exposure === Number.POSITIVE_INFINITY) return undefined
    if (afterEvent && exposure < this.tick) this.tick = exposure
    const coarse = this.ties > 2 + COARSE_SHARE * this.counts && Number.isFinite(this.tick)
    detector.setGrain(coarse ? this.tick : 0, true)
    return detector.step(waitStart, time, exposure, 1)
  }
}
