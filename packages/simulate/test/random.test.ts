import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus'
import { expect, test } from 'vitest'
import { createRandom } from '../src'
import { createStream } from '../src/random'
import { KS_LIMIT, ksUniform } from './statistics'

const draws = (seed, length) => Array.from({ length }, createRandom(seed))

test('a seed fixes the stream, and all of its bits and its sign count', () => {
  expect(draws(7, 5)).toEqual(draws(7, 5))
  expect(new Set([0, 1, -1, 2 ** 32, 2 ** 32 + 1].map((seed) => draws(seed, 1)[0])).size).toBe(5)
})

test('draws are uniform, down to the last of their 53 bits', () => {
  const values = draws(1, 50000)
  expect(ksUniform(values)).toBeLessThan(KS_LIMIT)
  const odd = values.filter((u) => (u * 2 ** 53) % 2 === 1).length
  expect(Math.abs(odd - 25000)).toBeLessThan(4 * Math.sqrt(12500))
})

test('the first draws of seeds 0, 1, 2, … are uniform and unrelated', () => {
  const firsts = Array.from({ length: 5001 }, (_, seed) => createRandom(seed)())
  expect(ksUniform(firsts)).toBeLessThan(KS_LIMIT)
  expect(ksUniform(firsts.slice(1).map((u, i) => (1 + u - firsts[i]) % 1))).toBeLessThan(KS_LIMIT)
})

test('the numbers are those of pure-rand’s xoroshiro128+, across batches', () => {
  for (const seed of [1, -7, 2 ** 52]) {
    const generator = xoroshiro128plusFromState([...createStream(seed).state])
    expect(draws(seed, 1000)).toEqual(Array.from({ length: 1000 }, () => uniformFloat64(generator)))
  }
})
