import { describe, expect, test } from 'vitest'
import { segment } from '../src'
import { bins } from './datasets'

const four = (value: number) => new Float64Array(4).fill(value)

const banded = bins([30, 30, 30, 30], {
  channels: [
    { channel: 0, counts: four(30), total: true },
    { channel: 1, counts: four(20), exposure: four(0.8) },
    { channel: 2, counts: four(10), exposure: four(0.4) },
  ],
  channelBounds: [
    { channel: 0, low: 0.2, high: 5 },
    { channel: 1, low: 0.2, high: 2.3 },
    { channel: 2, low: 2.3, high: 5 },
  ],
})

describe('a band that covers the others', () => {
  test.each([
    [{}, 120, 4],
    [{ channels: [0, 1, 2] }, 120, 4],
    [{ channels: [0, 2], to: 2 }, 60, 2],
    [{ channels: [2], from: 2 }, 20, 0.8],
    [{ channels: [1, 2] }, 120, 2.4],
    [{ energy: [0.2, 5] }, 120, 4],
    [{ energy: [0.2, 2.3] }, 80, 3.2],
    [{ energy: [2.3, 5] }, 40, 1.6],
    [{ channels: [2], deadTime: 0.01 }, 40, 1.6 * 0.7],
  ])('is never added to them by %o', (options, counts, exposure) => {
    expect(segment(banded, options).input).toMatchObject({
      counts,
      exposure: expect.closeTo(exposure, 9),
    })
  })

  test.each([{}, { channels: [0, 1, 2] }, { energy: [0.2, 5] }, { bands: 2 }])(
    'is left out of a joint search with %o, where the others have their own exposures',
    (options) => {
      const { blocks, warnings } = segment(banded, { joint: true, ...options })
      const channels = [80, 40].map((counts) => ({ counts, rate: expect.closeTo(25, 9) }))
      expect(blocks).toMatchObject([{ counts: 120, rate: expect.closeTo(50, 9), channels }])
      expect(warnings).toEqual([])
    },
  )

  test.each([{ channels: [0] }, { bands: '0,1,2' }])(
    'is refused as a joint band by %o',
    (asked) => {
      expect(() => segment(banded, { joint: true, ...asked })).toThrow(
        'Channel 0 covers the others',
      )
    },
  )
})

test('detectors that were summed in reading can be named again, but not chosen from', () => {
  const summed = bins([5, 5], { summedDetectors: [6, 7] })
  expect(segment(summed, { detectors: [7, 6] }).input.counts).toBe(10)
  for (const detectors of [[6], [6, 7, 8], [1, 2]]) {
    expect(() => segment(summed, { detectors })).toThrow('the sum of detectors')
  }
})
