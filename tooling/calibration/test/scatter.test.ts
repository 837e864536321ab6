import { expect, test } from 'vitest'
import {
  bins,
  busy,
  changes,
  dispersed,
  findsStep,
  measures,
  shareOf,
  steady,
  step,
  warns,
} from '../src/noisy'

test('the estimate gives 3 to 7% false alarms for 30 values with wrong errors', () => {
  const run = { size: 30, trials: 1500, seed: 1, scatter: 'estimate' }
  const share = shareOf(changes, measures(2, { uneven: true }), run)
  expect(share).toBeGreaterThan(0.03)
  expect(share).toBeLessThan(0.07)
})

test('and at most 10% for counts with extra scatter, and still finds a step', () => {
  const run = { size: 100, trials: 200, seed: 2, scatter: 'estimate' }
  expect(shareOf(changes, bins(30, dispersed(1.3)), run)).toBeLessThanOrEqual(0.1)
  expect(shareOf(findsStep, measures(2, { signal: step }), run)).toBe(1)
})

test('the warning comes at twice the stated noise, and not for steps and flares', () => {
  const run = { size: 100, trials: 200, seed: 3, penalty: 10 }
  for (const draw of [measures(2), bins(30, dispersed(2))])
    expect(shareOf(warns, draw, run)).toBeGreaterThanOrEqual(19 / 20)
  for (const draw of [measures(1, { signal: busy }), bins(0.3, steady, { uneven: true })])
    expect(shareOf(warns, draw, run)).toBeLessThanOrEqual(1 / 40)
})
