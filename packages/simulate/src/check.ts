import { type Interval, OptionError } from '@bayesblocks/core'
import { backgroundAt, type Shape, stepsAt } from './shape'

function demand(holds: boolean, subject: string, value: number, rule: string): void {
  if (!holds) throw new OptionError(`${subject} is ${value}, but it must be ${rule}.`)
}

export function checkFinite(subject: string, value: number): void {
  demand(Number.isFinite(value), subject, value, 'a finite number')
}

export function checkPositive(subject: string, value: number): void {
  demand(Number.isFinite(value) && value > 0, subject, value, 'a positive number')
}

export function checkNotNegative(subject: string, value: number): void {
  demand(Number.isFinite(value) && value >= 0, subject, value, '0 or more')
}

export function checkCount(subject: string, value: number): void {
  demand(Number.isInteger(value) && value > 0, subject, value, 'a whole number from 1 up')
}

function checkInterval(what: string, { start, stop }: Interval): void {
  checkFinite(`The start of ${what}`, start)
  checkFinite(`The stop of ${what}`, stop)
  checkPositive(`The length of ${what}`, stop - start)
}

/** Checks a shape's numbers. Measured values may be negative; see `checkRate` for counts. */
export function checkShape(shape: Shape): void {
  const { background, slope = 0, steps = [], pulses = [] } = shape
  checkInterval('the window', shape)
  checkFinite('The background', background)
  checkFinite('The slope', slope)
  let reach = Math.abs(background) + Math.abs(slope) * (shape.stop - shape.start)
  for (const [i, step] of steps.entries()) {
    checkInterval(`step ${i + 1}`, step)
    checkFinite(`The rate of step ${i + 1}`, step.rate)
    reach += Math.abs(step.rate)
  }
  for (const [
    i,
    { peakTime, amplitude, riseTime, decayTime, peakedness = 1 },
  ] of pulses.entries()) {
    const pulse = `pulse ${i + 1}`
    checkFinite(`The peak time of ${pulse}`, peakTime)
    checkFinite(`The amplitude of ${pulse}`, amplitude)
    demand(amplitude >= 0, `The amplitude of ${pulse}`, amplitude, '0 or more')
    checkPositive(`The rise of ${pulse}`, riseTime)
    checkPositive(`The decay of ${pulse}`, decayTime)
    checkPositive(`The peakedness of ${pulse}`, peakedness)
    reach += amplitude
  }
  if (!Number.isFinite(reach)) throw new OptionError('The rates overflow; give smaller ones.')
}

/** Checks a shape that photons are drawn from: without its pulses, it is nowhere below 0. */
export function checkRate(shape: Shape): void {
  checkShape(shape)
  for (const [i, { peakTime, riseTime, decayTime }] of (shape.pulses ?? []).entries()) {
    const finest = 100 * Number.EPSILON * Math.abs(peakTime)
    const rule = `over ${finest.toPrecision(2)}, as times near ${peakTime} are rounded`
    demand(riseTime > finest, `The rise of pulse ${i + 1}`, riseTime, rule)
    demand(decayTime > finest, `The decay of pulse ${i + 1}`, decayTime, rule)
  }
  const inner = (shape.steps ?? [])
    .flatMap(({ start, stop }) => [start, stop])
    .filter((time) => shape.start < time && time < shape.stop)
  const edges = [shape.start, ...inner.sort((a, b) => a - b), shape.stop]
  for (let i = 1; i < edges.length; i++) {
    const level = stepsAt(shape, edges[i - 1])
    // A rate that is meant to reach 0 may round to just under it.
    const rounding = 4 * Number.EPSILON * (Math.abs(shape.background) + Math.abs(level))
    for (const time of [edges[i - 1], edges[i]]) {
      const rate = backgroundAt(shape, time) + level
      demand(rate >= -rounding, `At ${time} s the rate without pulses`, rate, '0 or more')
    }
  }
}

export function checkGoodTimes(goodTimes: readonly Interval[], window: Interval): void {
  if (goodTimes.length === 0) {
    throw new OptionError('`goodTimes` is empty; give an interval, or leave it out.')
  }
  let earliest = window.start
  for (const [i, interval] of goodTimes.entries()) {
    const what = `interval ${i + 1} of \`goodTimes\``
    checkInterval(what, interval)
    const { start, stop } = interval
    const order = `${earliest} or later: inside the window, in order and without overlap`
    demand(start >= earliest, `The start of ${what}`, start, order)
    demand(stop <= window.stop, `The stop of ${what}`, stop, `${window.stop} or earlier`)
    earliest = stop
  }
}
