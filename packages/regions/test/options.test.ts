import { InputError, OptionError } from '@bayesblocks/core'
import { expect, test } from 'vitest'
import { findRegions } from '../src'
import { field, ROUND } from './fields'

const points = field(1, 200, (x) => (x < 0.3 ? 5 : 1), 5)

test.each([
  [{ x: [0, 1], y: [1, 0] }, /at least three points/],
  [{ x: [0, 1, 2], y: [1, 0] }, /3 values of x but 2 of y/],
  [{ x: [0, 1, 2] }, /two arrays/],
  [{ x: [0, Number.NaN, 2], y: [1, 0, 3] }, /Point 2 is \(NaN, 0\)/],
  [{ x: [0, 1, 2], y: [1, 0, Infinity] }, /Point 3/],
  [{ x: [1, 1, 1], y: [2, 2, 2] }, /one position/],
  [{ x: [1, 1, 1], y: [1, 2, 3] }, /one line/],
  [{ x: [1, 2, 1, 2], y: [1, 5, 1, 5] }, /one line/],
  [{ x: points.x, y: points.x.map((x) => Math.fround(0.1 - 0.7 * x)) }, /one line/],
  [{ x: points.x.map((x) => 1e9 * x), y: points.y }, /rescale/],
])('unusable points are refused: %#', (bad, message) => {
  expect(() => findRegions(bad)).toThrow(InputError)
  expect(() => findRegions(bad)).toThrow(message)
})

test.each([ROUND, { x: [0, 0.5], y: [0, 1] }])(
  'a point outside the window is refused',
  (window) => {
    expect(() => findRegions(points, { window })).toThrow(/Point \d+, at .* is outside `window`/)
  },
)

test.each([
  { falseAlarm: 0 },
  { falseAlarm: 1 },
  { falseAlarm: 0.1, penalty: 3 },
  { penalty: -1 },
  { boundaryPenalty: Number.NaN },
  { p0: 0.05 },
  { window: {} },
  { window: { x: [1, 0], y: [0, 1] } },
  { window: { centre: [0, 0], radius: 0 } },
  {
    window: {
      polygon: [
        [0, 0],
        [1, 1],
        [2, 2],
      ],
    },
  },
  {
    window: {
      polygon: [
        [0, 0],
        [9, 0],
        [2, 2],
        [0, 9],
      ],
    },
  },
  {
    window: {
      polygon: [
        [0, 0],
        [1, 1],
        [1, 0],
        [0, 1],
      ],
    },
  },
])('%j is refused', (options) => {
  expect(() => findRegions(points, options)).toThrow(OptionError)
})

test('the method claims a false-alarm rate only where it holds', () => {
  const plain = findRegions(points)
  expect(plain).toMatchObject({ method: { falseAlarm: 0.05, exact: false }, warnings: [] })
  expect(findRegions(points, { falseAlarm: 0.01 }).method.penalty).toBeGreaterThan(
    plain.method.penalty,
  )
  expect(findRegions(points, { penalty: 4 }).method).not.toHaveProperty('falseAlarm')
  const loose = findRegions(points, { boundaryPenalty: 0.1 })
  expect(loose.method).not.toHaveProperty('falseAlarm')
  expect(loose.warnings).toEqual([expect.stringMatching(/more frequent/)])
})

test.each([
  [points, { falseAlarm: 1e-6 }, /extrapolated/],
  [field(1, 10), {}, /only 10/],
  [
    { x: [...points.x, 1e9, 0], y: [...points.y, 0, 1e9] },
    { window: { x: [0, 1e9], y: [0, 1e9] } },
    /outlier/,
  ],
])('what is approximate is said: %#', (given, options, message) => {
  expect(findRegions(given, options).warnings).toContainEqual(expect.stringMatching(message))
})

test('progress rises to 1, and the points are left as they were', () => {
  const shares = []
  const frozen = { x: Object.freeze([...points.x]), y: Object.freeze([...points.y]) }
  findRegions(frozen, { onProgress: (share) => shares.push(share) })
  expect(shares.length).toBeGreaterThan(10)
  expect(shares).toEqual([...shares].sort((a, b) => a - b))
  expect(shares.at(-1)).toBe(1)
})
