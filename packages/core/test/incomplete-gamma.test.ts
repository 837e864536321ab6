import { expect, test } from 'vitest'
import { gammaTail } from '../src'

/** The chance of fewer than `count` Poisson events, summed outward from the likeliest number. */
function poissonBelow(count, mean) {
  const peak = Math.floor(mean)
  const terms = new Map([[peak, 1]])
  for (let k = peak + 1; terms.get(k - 1) > 1e-30; k++) terms.set(k, (terms.get(k - 1) * mean) / k)
  for (let k = peak; k > 0 && terms.get(k) > 1e-30; k--) terms.set(k - 1, (terms.get(k) * k) / mean)
  const total = (keep) => [...terms].reduce((sum, [k, term]) => (keep(k) ? sum + term : sum), 0)
  return total((k) => k < count) / total(() => true)
}

test.for([1, 2, 7, 30, 99, 100, 101, 1000, 1e6])('is the Poisson sum at shape %d', (shape) => {
  for (const sigmas of [-8, -3.1, -2.9, -1, -0.1, 0, 1e-7, 0.5, 2, 2.9, 3.1, 8]) {
    const x = Math.max(shape + sigmas * Math.sqrt(shape), 0.01)
    expect(Math.abs(gammaTail(shape, x) - poissonBelow(shape, x))).toBeLessThan(1e-10)
  }
})

test('is the normal tail at shape one half', () => {
  expect(gammaTail(0.5, 0.5)).toBeCloseTo(0.31731050786291, 12)
  expect(gammaTail(0.5, 12.5) / 5.733031437584e-7).toBeCloseTo(1, 10)
})

test('has its limits, and is NaN outside its domain', () => {
  expect([gammaTail(3, 0), gammaTail(3, Infinity), gammaTail(0, 1)]).toEqual([1, 0, Number.NaN])
})

// The values are Python's math.erfc.
test.for([
  [0.001, 0.9988716212090307],
  [0.015, 0.9830755818344485],
  [0.49, 0.4883317388114769],
  [1.234, 0.0809605830423316],
  [2.703, 0.00013204158105660017],
  [4.36, 7.00518648793788e-10],
  [5.985, 2.5820876602294682e-17],
  [6.1, 6.314602150193718e-18],
])('at shape ½ it is erfc(%d), to 13 digits', ([z, erfc]) => {
  expect(gammaTail(0.5, z * z) / erfc).toBeCloseTo(1, 13)
})
