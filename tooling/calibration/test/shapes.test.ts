import { expect, test } from 'vitest'
import { judge } from '../src/alarms'
import { recover, slopedAlarms } from '../src/shapes'

test.each([
  ['linear', 'measures'],
  ['exponential', 'events'],
])('%s blocks give false alarms as often as asked, in %s', (shape, name) => {
  const measured = slopedAlarms(name, 100, 600, { shape, falseAlarm: 0.1 })
  expect(judge(measured, 0.1, 600, 2)).toBe('met')
})

test.each(['decay', 'ramp', 'tent', 'box'])('a %s gives its own blocks and end rates', (name) => {
  const { right, covered } = recover(name, 'bins', 40)
  expect(right).toBeGreaterThanOrEqual(name === 'decay' || name === 'ramp' ? 0.9 : 0.8)
  expect(covered).toBeGreaterThan(0.85)
})

test('slopes cut the misfit of a fast rise and exponential decay to a third', () => {
  expect(recover('fast rise, exponential decay', 'bins', 10).misfit).toBeLessThan(1 / 3)
})
