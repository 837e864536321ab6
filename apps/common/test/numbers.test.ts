import fc from 'fast-check'
import { expect, test } from 'vitest'
import { makeClock } from '../src/text/clock'
import { count, significant, toPlace, withError } from '../src/text/numbers'

test.for([
  [25612.3, 611.9, '25610', '610'],
  [1.23456, 0.0996, '1.23', '0.10'],
  [100000000.123, 0.071, '100000000.123', '0.071'],
  [1.2345e-12, 3.21e-14, '1.235e-12', '0.032e-12'],
  [4.2e33, 1.5e32, '4.20e33', '0.15e33'],
  [1e9, 1, '1.0000000000e9', '1.0e0'],
  [0, 0.25, '0.00', '0.25'],
  [-0.0001, 0.25, '0.00', '0.25'],
])("%s ± %s is rounded at the error's second digit", ([value, error, ...shown]) => {
  expect(withError(value, error)).toEqual(shown)
})

test('at any scale, a value and its error read back to a twentieth of the error', () => {
  const scales = [fc.integer({ min: -280, max: 280 }), fc.integer({ min: -3, max: 11 })]
  const leading = fc.double({ min: 1, max: 10, noNaN: true })
  fc.assert(
    fc.property(...scales, leading, leading, (power, ratio, a, b) => {
      const [value, error] = [-a * 10 ** (power + ratio), b * 10 ** power]
      const [shownValue, shownError] = withError(value, error).map(Number)
      expect(Math.abs(shownValue - value) / error).toBeLessThan(0.051)
      expect(Math.abs(shownError - error) / error).toBeLessThan(0.051)
    }),
    { seed: 1, numRuns: 1000 },
  )
})

test('plain numbers have no stray digits', () => {
  expect([0.1 + 0.2, 123456, 2e-6, 0].map((x) => significant(x))).toEqual([
    '0.3',
    '123500',
    '2e-6',
    '0',
  ])
  expect([999, 28904, 1234567.5].map(count)).toEqual(['999', '28,904', '1,234,567.5'])
  expect([toPlace(-1e-9, -3), toPlace(1.26e-9, -10)]).toEqual(['0.000', '1.3e-9'])
})

test('mission times are offsets that tell the closest edges apart; years stay years', () => {
  const mission = makeClock({ start: 500000000.000123, stop: 500000002 }, 2e-5)
  expect([mission.offset, mission.show(500000000.000123)]).toEqual([500000000, '0.000123'])
  const years = makeClock({ start: 1851.2, stop: 1962.2 }, 39)
  expect([years.offset, years.show(1890.1458)]).toEqual([0, '1890.15'])
})
