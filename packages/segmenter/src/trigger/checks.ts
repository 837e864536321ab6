import { InputError, OptionError } from '@bayesblocks/core'
import { checkAtMostOne, checkNames, checkNumber } from '../options'
import type { TriggerBins, TriggerOptions } from './types'

export function checkOptions(options: TriggerOptions): void {
  checkNames(options, ['rate', 'sigma', 'falseAlarmEvery', 'start', 'window', 'lag'])
  const { rate, sigma, falseAlarmEvery, start, window, lag } = options
  checkAtMostOne({ sigma, falseAlarmEvery })
  for (const [name, value] of Object.entries({ rate, sigma, falseAlarmEvery, window })) {
    if (value !== undefined) checkNumber(name, value, value > 0, 'above 0')
  }
  if (lag !== undefined) checkNumber('lag', lag, lag >= 0, 'of 0 or more')
  if (start !== undefined) checkNumber('start', start, true, 'that is finite')
  if (rate !== undefined && (window ?? lag) !== undefined) {
    const name = window === undefined ? 'lag' : 'window'
    throw new OptionError(`\`${name}\` shapes a running background, so it conflicts with \`rate\`.`)
  }
}

export function checkTimes(times: ArrayLike<number>, reached: number): void {
  if (typeof times !== 'object' || typeof times?.length !== 'number') {
    throw new InputError('Expected a time, or an array of times.')
  }
  let last = reached
  for (let k = 0; k < times.length; k++) {
    checkTime(times[k], last)
    last = times[k]
  }
}

function checkTime(time: number, reached: number): void {
  if (!Number.isFinite(time)) {
    throw new InputError(`The time is ${String(time)}, but times must be finite numbers.`)
  }
  if (time < reached) {
    throw new InputError(`The time ${time} goes backwards: the stream has reached ${reached}.`)
  }
}

/** How far rounding may move the edge of a bin. */
export function slackOf(start: number, stop: number): number {
  return Math.max(1e-6 * (stop - start), 4 * Number.EPSILON * Math.abs(stop))
}

type Columns = Extract<TriggerBins, { starts: unknown }>

/** Checks the bins, and returns them as columns. */
export function checkBins(bins: TriggerBins, reached: number): Columns {
  if (typeof bins !== 'object' || bins === null) throw new InputError('Expected a bin, or bins.')
  const columns =
    'starts' in bins
      ? bins
      : {
          starts: [bins.start],
          stops: [bins.stop],
          counts: [bins.counts],
          exposure: bins.exposure === undefined ? undefined : [bins.exposure],
        }
  const { starts, stops, counts, exposure } = columns
  const length = starts?.length
  if (
    length === undefined ||
    [stops, counts, exposure ?? stops].some((c) => c?.length !== length)
  ) {
    throw new InputError('`starts`, `stops`, `counts` and `exposure` must be arrays of one length.')
  }
  let last = reached
  for (let k = 0; k < length; k++) {
    checkTime(stops[k], Number.NEGATIVE_INFINITY)
    checkTime(starts[k], starts[k] < last - slackOf(starts[k], stops[k]) ? last : starts[k])
    const fault = faultOf(stops[k] - starts[k], counts[k], exposure?.[k])
    if (fault) throw new InputError(`The bin from ${starts[k]} to ${stops[k]} ${fault}.`)
    last = stops[k]
  }
  return columns
}

function faultOf(width: number, counts: number, exposure = width): string | undefined {
  if (width <= 0) return 'must stop after it starts'
  if (!Number.isInteger(counts) || counts < 0) {
    return `has ${String(counts)} counts, but counts must be whole numbers of 0 or more`
  }
  if (!Number.isFinite(exposure) || exposure < 0) {
    return `has an exposure of ${String(exposure)}, but it must be a number of 0 or more`
  }
  return exposure === 0 && counts > 0 ? 'has counts but no exposure' : undefined
}
