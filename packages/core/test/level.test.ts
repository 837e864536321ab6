import { expect, test } from 'vitest'
import { isSloped, levelAt } from '../src'

const flat = { start: 10, stop: 14, counts: 80, exposure: 4, rate: 20, rateError: 2 }

test('a flat block has its mean at every time', () => {
  expect(isSloped(flat)).toBe(false)
  expect([9, 10, 11.3, 14].map((time) => levelAt(flat, time))).toEqual([20, 20, 20, 20])
})

test('a line runs between its ends, and stays at them beyond', () => {
  const ends = { startValue: 6, stopValue: -2, slope: -2 }
  const line = { start: 10, stop: 14, points: 4, value: 2, error: 1, ...ends }
  expect(isSloped(line)).toBe(true)
  expect([0, 11, 13, 99].map((time) => levelAt(line, time))).toEqual([6, 4, 0, -2])
})

test('an exponential is right even where its faint end has underflowed', () => {
  const rise = { ...flat, startRate: 0, stopRate: 50, eFoldingTime: 0.001 }
  const decay = { ...flat, startRate: 50, stopRate: 0, eFoldingTime: -0.001 }
  expect(levelAt(rise, 13.999)).toBeCloseTo(50 / Math.E, 8)
  expect(levelAt(decay, 10.002)).toBeCloseTo(50 / Math.E ** 2, 8)
})
