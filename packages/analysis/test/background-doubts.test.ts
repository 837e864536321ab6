import { simulateBins, simulateEvents } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { pulses, segment } from '../src'

const pulse = { peakTime: 30, amplitude: 180, riseTime: 5.6, decayTime: 5.6, peakedness: 2 }
const sky = { start: 0, stop: 100, background: 30, pulses: [pulse] }

test('a background above all that was seen is doubted', () => {
  const [on, off] = [1, 2].map((seed) => simulateEvents(sky, { seed }))
  for (const command of [segment, pulses]) {
    expect(command(on, { off, offScale: 2 }).warnings.join()).toMatch(/below their.*`offScale`/)
    expect(command(on, { off, offScale: 1 }).warnings.join()).not.toMatch(/below their/)
  }
})

test.each([1, 5, 13])(
  'a sharp flare is not taken for the error of a loose fit (seed %d)',
  (seed) => {
    const flaring = { ...sky, steps: [{ start: 70, stop: 76, rate: 60 }] }
    const background = [
      { start: 0, stop: 65 },
      { start: 80, stop: 100 },
    ]
    const { blocks } = segment(simulateBins(flaring, { seed, bins: 100 }), { background })
    expect(blocks.map(({ start }) => start)).toEqual(expect.arrayContaining([70, 76]))
  },
)
