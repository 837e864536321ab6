import { joinGoodTimes } from '@bayesblocks/adapters'
import { InputError, type Interval, OptionError, type TimeFrame } from '@bayesblocks/core'
import { createStreamReader, type ReadOptions, type StreamListener } from '@bayesblocks/io'
import type { Alert, Trigger } from '@bayesblocks/segmenter'
import { closingWarnings, triggerFor, type WatchOptions } from './watcher'

/** A silence in which the running background expected this many events is an outage. */
const OUTAGE = 50
/** A coarse clock is silent between its ticks, so this many usual steps are no silence yet. */
const EXCUSED_STEPS = 1.5

interface Listener extends Pick<StreamListener, 'reject' | 'warn'> {
  alert(alert: Alert, frame: TimeFrame): void
}

/**
 * Sets a trigger on lines of text that arrive in pieces.
 *
 * @internal
 */
export function watchLines(reading: ReadOptions, options: WatchOptions, listener: Listener) {
  const { reject, warn } = listener
  let trigger: Trigger
  let frame: TimeFrame
  let goodTimes: Interval[] | undefined
  let current = 0
  let events = 0
  let rate = 0
  let last = Number.NaN
  let usualStep = 0
  let steps = 0

  function announce(alerts: Alert[]): void {
    for (const alert of alerts) listener.alert(alert, frame)
  }

  /** Skips the gaps before `time`, and says whether it lies in a good time. */
  function reach(time: number, good: Interval[]): boolean {
    for (; current + 1 < good.length && time >= good[current + 1].start; current++) {
      trigger.skip(good[current].stop, good[current + 1].start)
    }
    return time >= good[current].start && time <= good[current].stop
  }

  const reader = createStreamReader(reading, {
    reject,
    warn,
    begin(stated) {
      frame = stated
      goodTimes = stated.goodTimes?.length ? joinGoodTimes(stated.goodTimes) : undefined
      last = Number.NaN
      rate = usualStep = steps = 0
      trigger = triggerFor(frame, options, goodTimes?.[0]?.start)
    },
    event(time, line) {
      if (goodTimes?.length && !reach(time, goodTimes)) {
        return reject(line, `The time ${time} lies outside the stated good times.`)
      }
      // The status takes a search, so it is not asked for at every event.
      if (++events % 16 === 0) rate = trigger.status.background ?? 0
      const silence = time - last - EXCUSED_STEPS * usualStep
      if (!goodTimes && options.rate === undefined && silence * rate > OUTAGE) {
        warn(`Line ${line}: Nothing came from ${last} to ${time}, which is taken as a gap.`)
        trigger.skip(last, time)
      } else if (time > last) usualStep += (time - last - usualStep) / Math.min(++steps, 64)
      last = time
      announce(trigger.push(time))
    },
    bin(bin, line) {
      try {
        announce(trigger.pushBins(bin))
      } catch (error) {
        if (!(error instanceof InputError) || error instanceof OptionError) throw error
        reject(line, error.message)
      }
    },
  })
  return {
    push: reader.push,
    /** Gives the warnings that only the end can show. */
    end(): string[] {
      reader.end()
      return closingWarnings(trigger)
    },
  }
}
