import { fromBins, fromEvents } from '@bayesblocks/adapters'
import {
  findChangePoint,
  iterativeBlocks,
  optimalBlocks,
  posteriorBlocks,
} from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { judge, measureAlarms } from '../src/alarms'
import { ALL_CASES, CASES } from '../src/cases'

const rates = [0.1, 0.05, 0.01]
const trials = 2500
const tooFewCounts = ['bins of 0.01', 'bins of 0.1']

test.for(Object.keys(CASES))('60 flat cells give the false alarms asked for: %s', (name) => {
  const asked = { optimal: rates, iterative: rates }
  const allowed = tooFewCounts.includes(name) ? ['met', 'strict'] : ['met']
  for (const [method, measured] of Object.entries(
    measureAlarms({ name, size: 60, trials, asked }),
  )) {
    rates.forEach((rate, i) => {
      expect(allowed, `${method} gave ${measured[i]} for ${rate}`).toContain(
        judge(measured[i], rate, trials, 2.5),
      )
    })
  }
})

test('5,000 flat events do too, where the 2013 formula does not', () => {
  const asked = { optimal: [0.1], formula: [0.1] }
  const { optimal, formula } = measureAlarms({
    name: 'events, window stated',
    size: 5000,
    trials: 1000,
    asked,
  })
  expect([optimal, formula].map(([rate]) => judge(rate, 0.1, 1000, 2))).toEqual(['met', 'strict'])
})

test.for(Object.keys(CASES))(
  'the thresholds rise as falseAlarm falls from 0.5 to 1e-6: %s',
  (name) => {
    for (const size of [3, 3000]) {
      const cells = CASES[name](size, createRandom(1))()
      const methods = [0.5, 0.3, 0.1, 0.03, 0.01, 1e-3, 1e-6].map((falseAlarm) => ({
        ...optimalBlocks(cells, { falseAlarm }).method,
        ...iterativeBlocks(cells, { falseAlarm }).method,
      }))
      for (const values of [methods.map((m) => m.penalty), methods.map((m) => m.priorOdds)]) {
        expect(values.every((value) => value > 0 && value < Infinity)).toBe(true)
        expect(values).toEqual(values.toSorted((a, b) => a - b))
      }
    }
  },
)

test('bins without a count never change', () => {
  const cells = fromBins({ edges: [...Array(20_001).keys()], counts: Array(20_000).fill(0) })
  for (const search of [optimalBlocks, iterativeBlocks]) {
    expect(search(cells, { falseAlarm: 0.5 }).blocks).toHaveLength(1)
  }
})

test('a coarse tick gives way to the limit form, aloud, and a fine one is kept', () => {
  const times = Array.from({ length: 200 }, createRandom(2)).map((t) => Math.round(1000 * t))
  const coarse = iterativeBlocks(fromEvents(times, { tick: 1 }))
  expect(coarse.method.tick).toBeUndefined()
  expect(coarse.warnings.join()).toMatch(/too coarse/)
  expect(iterativeBlocks(fromEvents(times, { tick: 1e-6 })).method.tick).toBe(1e-6)
})

test('the odds are called significant just when splitting would cut', () => {
  const draw = CASES.events(40, createRandom(3))
  const pairs = Array.from({ length: 200 }, draw).map((cells) => [
    findChangePoint(cells, { falseAlarm: 0.3 }).significant,
    iterativeBlocks(cells, { falseAlarm: 0.3 }).blocks.length > 1,
  ])
  expect(new Set(pairs.map(String))).toEqual(new Set(['true,true', 'false,false']))
})

test.for([
  ['events', 5000],
  ['bins of 4', 5000],
  ['spills of 1', 0],
  ['measures, errors 1 to 10', 0],
  ['bins of 2 in 3', 5000],
])(
  'the posterior has a change just when the optimum has: %s, exact up to %d',
  ([name, exactUpTo]) => {
    const draw = ALL_CASES[name](30, createRandom(4))
    const pairs = Array.from({ length: 80 }, draw).map((cells) => {
      const options = { falseAlarm: 0.3, joint: 'channels' in cells }
      return [posteriorBlocks(cells, { ...options, exactUpTo }), optimalBlocks(cells, options)].map(
        ({ blocks }) => blocks.length > 1,
      )
    })
    expect(new Set(pairs.map(String))).toEqual(new Set(['true,true', 'false,false']))
  },
)
