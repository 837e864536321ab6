import type { TimeFrame } from '@bayesblocks/core'
import { createTrigger, type Trigger } from '@bayesblocks/segmenter'
import { lengthIn } from '../time/lengths'

/**
 * The options of `createTrigger`, whose lengths may carry a unit.
 *
 * @internal
 */
export interface WatchOptions {
  rate?: number
  sigma?: number
  falseAlarmEvery?: number | string
  window?: number | string
  lag?: number | string
}

/** A trigger for times in this frame. */
export function triggerFor(frame: TimeFrame, options: WatchOptions, start?: number): Trigger {
  const [falseAlarmEvery, window, lag] = (['falseAlarmEvery', 'window', 'lag'] as const).map(
    (name) => {
      const length = options[name]
      return length === undefined ? undefined : lengthIn(frame, name, length)
    },
  )
  const { rate, sigma } = options
  return createTrigger({ rate, sigma, falseAlarmEvery, window, lag, start })
}

/**
 * Refuses what is wrong for any data, so that nobody waits for a stream to hear of it.
 *
 * @internal
 */
export function checkWatchOptions(options: WatchOptions): void {
  triggerFor({ timeUnit: 's' }, options)
}

/** What to say of a trigger whose data have ended. */
export function closingWarnings({ status }: Trigger): string[] {
  return status.background === undefined
    ? [
        'The data ended while the background was still being learned, when no alert can be raised; give `rate`, or a shorter `window` and `lag`.',
      ]
    : []
}
