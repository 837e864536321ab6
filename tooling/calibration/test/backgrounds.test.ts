import { expect, test } from 'vitest'
import { falseAlarms, flares, type Scene } from '../src/backgrounds'

const level = { source: 0.1, background: 0.2 }
const SCENES: Scene[] = [
  { by: 0.25, mode: 'bins', flare: 'smooth', ...level },
  { by: 1, mode: 'events', flare: 'abrupt', ...level },
  { by: 'model', mode: 'bins', flare: 'smooth', ...level },
]

test.each(SCENES)('$mode by $by keep their false alarms and errors', (scene) => {
  expect(falseAlarms(scene, 150, 9e6)).toBeLessThanOrEqual(0.08)
  const { found, held } = flares(scene, 100, 9e6)
  expect(found).toBeGreaterThan(0.95)
  expect(Math.abs(held - 0.7)).toBeLessThanOrEqual(0.1)
})

test.each(['smooth', 'abrupt'] as const)('a fit follows a %s flare of the background', (flare) => {
  const scene: Scene = { by: 'fit', mode: 'bins', flare, source: 3, background: 1 }
  expect(falseAlarms(scene, 25, 9e6)).toBeLessThanOrEqual(0.08)
  expect(flares(scene, 8, 9e6).found).toBeGreaterThan(0.8)
})
