import { needsRealData } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { readCatalogue } from '../src/corpus'
import { outcomeOf, score } from '../src/score'

test('the durations of a hundred real bursts agree with their catalogues', (context) => {
  needsRealData(context)
  const shares = score(readCatalogue().map(outcomeOf))
  expect(shares['T90 within 10%']).toBeGreaterThanOrEqual(0.6)
  expect(shares['T90 within 30%']).toBeGreaterThanOrEqual(0.85)
  expect(shares['T90 off more than twofold']).toBeLessThanOrEqual(0.04)
  expect(shares['T50 within 10%']).toBeGreaterThanOrEqual(0.67)
  expect(shares['Two joint sigmas reach the catalogue']).toBeGreaterThanOrEqual(0.85)
  expect(shares['Our error is under 20%']).toBeGreaterThanOrEqual(0.5)
  expect(shares['Misses beyond 30% that carry a doubt']).toBeGreaterThanOrEqual(0.5)
  expect(shares['Others that carry a doubt']).toBeLessThanOrEqual(0.25)
}, 120_000)
