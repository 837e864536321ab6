import type { Cells } from '@bayesblocks/core'
import { iterativeBlocks, optimalBlocks } from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'
import { ALL_CASES } from './cases'

type Search = (cells: Cells, falseAlarm: number) => { blocks: unknown[] }

export const METHODS: Record<string, Search> = {
  optimal: (cells, falseAlarm) => optimalBlocks(cells, { falseAlarm, joint: 'channels' in cells }),
  iterative: (cells, falseAlarm) =>
    iterativeBlocks(cells, { falseAlarm, joint: 'channels' in cells }),
  // Scargle et al. 2013, equation 21.
  formula: (cells, falseAlarm) =>
    optimalBlocks(cells, {
      penalty: 4 - Math.log(73.53 * falseAlarm * cells.starts.length ** -0.478),
    }),
}

export interface Run {
  name: string
  size: number
  trials: number
  /** For each method, the false-alarm rates to ask for, in falling order. */
  asked: Record<string, number[]>
}

/** The share of flat data sets that gave any change point, on seeds that the tables never saw. */
export function measureAlarms({ name, size, trials, asked }: Run): Record<string, number[]> {
  const seed = 1e9 * (Object.keys(ALL_CASES).indexOf(name) + 1) + size
  const draw = ALL_CASES[name](size, createRandom(seed))
  const methods = Object.entries(asked).map(([method, rates]) => ({
    method,
    rates,
    alarms: rates.map(() => 0),
  }))
  for (let trial = 0; trial < trials; trial++) {
    const cells = draw()
    for (const { method, rates, alarms } of methods) {
      // Data that are quiet at one rate are quiet at every lower one.
      for (let i = 0; i < rates.length && METHODS[method](cells, rates[i]).blocks.length > 1; i++)
        alarms[i]++
    }
  }
  return Object.fromEntries(
    methods.map(({ method, alarms }) => [method, alarms.map((n) => n / trials)]),
  )
}

/** Whether a measured rate is more than 20% from the one asked for, by over `sigmas` of sampling. */
export function judge(measured: number, asked: number, trials: number, sigmas: number) {
  const sigma = (rate: number) => Math.sqrt((rate * (1 - rate)) / trials)
  if (measured > 1.2 * asked + sigmas * sigma(1.2 * asked)) return 'lax'
  return measured < 0.8 * asked - sigmas * sigma(0.8 * asked) ? 'strict' : 'met'
}
