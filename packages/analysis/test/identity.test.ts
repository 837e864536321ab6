import type { Dataset } from '@bayesblocks/core'
import { expect, test } from 'vitest'
import { segment } from '../src'

const events = (shift: number, more: Partial<Dataset> = {}) =>
  ({
    mode: 'events',
    format: 'test',
    reading: '',
    warnings: [],
    times: Float64Array.from({ length: 50 }, (_, i) => i + shift),
    ...more,
  }) as Dataset
const identity = { telescope: 'GLAST', instrument: 'GBM', object: 'GRB110721200' }

test('a report says who observed what, and where the times hold, if the data do', () => {
  const stated = { identity, timeReference: 'LOCAL' }
  expect(segment(events(0, stated), { origin: 'start' }).input).toMatchObject(stated)
  expect(Object.keys(segment(events(0)).input).filter((key) => key in stated)).toEqual([])
})

test('of several files, a report says only what holds for all', () => {
  const first = events(0, { identity, timeReference: 'LOCAL' })
  const second = events(0.5, { identity: { ...identity, instrument: 'LAT' } })
  const { input } = segment([first, second], { joint: true })
  expect(input.identity).toEqual({ telescope: 'GLAST', object: 'GRB110721200' })
  expect(input).not.toHaveProperty('timeReference')
})
