import { readDataset } from '@bayesblocks/io'
import { createTrigger } from '@bayesblocks/segmenter'
import { needsRealData, realFile } from '@bayesblocks/testing'
import { expect, test } from 'vitest'

test('GRB 110721A raises one alert, just after the instrument did', (context) => {
  needsRealData(context)
  const { times, triggerTime } = readDataset(realFile('glg_tte_n6_bn110721200_v00.fit'))
  const sorted = times.toSorted()
  const delays = (options) =>
    createTrigger(options)
      .push(sorted)
      .map(({ time }) => time - triggerTime)
  expect(delays({ rate: 889, sigma: 7 })).toEqual([expect.closeTo(0.008, 3)])
  expect(delays({ rate: 889, sigma: 5.5 })[0]).toBeCloseTo(-3.78, 2)
  expect(delays({ sigma: 7 })).toEqual([expect.closeTo(0.05, 1)])
})
