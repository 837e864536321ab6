import { expect, test } from 'vitest'
import { demoField, simulatePoints } from '../src'
import { KS_LIMIT, ksUniform, moments } from './statistics'

const empty = { x: [-2, 6], y: [10, 12], background: 0 }
const near = (count, mean) => expect(Math.abs(count - mean)).toBeLessThan(4 * Math.sqrt(mean))

test('the background is uniform in the box, and its count is Poisson', () => {
  const { x, y } = simulatePoints({ ...empty, background: 500 }, { seed: 1 })
  near(x.length, 8000)
  expect(ksUniform(x.map((value) => (value + 2) / 8))).toBeLessThan(KS_LIMIT)
  expect(ksUniform(y.map((value) => (value - 10) / 2))).toBeLessThan(KS_LIMIT)
  const count = (_, seed) => simulatePoints({ ...empty, background: 1 }, { seed }).x.length
  const { mean, variance } = moments(Array.from({ length: 2000 }, count))
  expect(Math.abs(variance / mean - 1)).toBeLessThan(0.12)
})

test('a disc is even, and a source is Gaussian', () => {
  const squares = (parts) => {
    const { x, y } = simulatePoints({ ...empty, ...parts }, { seed: 2 })
    return x.map((value, i) => (value - 1) ** 2 + (y[i] - 11) ** 2)
  }
  const disc = squares({ discs: [{ x: 1, y: 11, radius: 0.5, density: 8000 }] })
  near(disc.length, 2000 * Math.PI)
  expect(ksUniform(disc.map((square) => square / 0.25))).toBeLessThan(KS_LIMIT)
  const source = squares({ sources: [{ x: 1, y: 11, sigma: 0.1, counts: 5000 }] })
  near(source.length, 5000)
  expect(ksUniform(source.map((square) => Math.exp(-square / 0.02)))).toBeLessThan(KS_LIMIT)
})

test('a source in a corner loses the three quarters that fall outside', () => {
  const sources = [{ x: 6, y: 10, sigma: 0.1, counts: 4000 }]
  near(simulatePoints({ ...empty, sources }, { seed: 3 }).x.length, 1000)
})

test('the seed fixes the points', () => {
  const first = (seed) => simulatePoints(demoField, { seed }).x.join()
  expect(first(1)).toBe(first(1))
  expect(first(1)).not.toBe(first(2))
})

test.each([
  [{ x: [1, 1] }, 'The width of the field is 0'],
  [{ background: -1 }, 'The density of the background is -1'],
  [{ discs: [{ x: 0, y: 0, radius: 0, density: 1 }] }, 'The radius of disc 1 is 0'],
  [{ sources: [{ x: Number.NaN, y: 0, sigma: 1, counts: 1 }] }, 'The x of source 1 is NaN'],
  [{ background: 1e9 }, 'points'],
])('a bad field is refused: %j', (change, message) => {
  expect(() => simulatePoints({ ...empty, ...change }, { seed: 1 })).toThrow(message)
})
