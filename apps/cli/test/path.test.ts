import { blockIndices, segment } from '@bayesblocks/analysis'
import { readDataset } from '@bayesblocks/io'
import { simulateEvents } from '@bayesblocks/simulate'
import { needsRealData, realFile } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { csv, fail, report, succeed } from './harness'

const pulses = [{ peakTime: 4, amplitude: 400, riseTime: 0.2, decayTime: 0.6 }]
const { times } = simulateEvents({ start: 0, stop: 10, background: 50, pulses }, { seed: 1 })
const stdin = csv(
  'time,channel',
  Array.from(times, (time, i) => [time, i % 2]),
)

test.each([
  '',
  ' --joint --min-duration 0.3',
  ' --background -4:-1,4:6 --origin 4',
  ' --bins 50 --scatter 1.5',
  ' --bins 40 --shape exponential',
])('path%s agrees with segment at the middle of each step', async (flags) => {
  const { path } = await report(`path -${flags}`, { stdin })
  expect(path.length).toBeGreaterThan(2)
  for (const { penaltyLow, penaltyHigh, edges } of path) {
    const penalty = (penaltyLow + penaltyHigh) / 2
    const { blocks } = await report(`segment -${flags} --penalty ${penalty}`, { stdin })
    expect(edges).toEqual([...blocks.map(({ start }) => start), blocks.at(-1).stop])
  }
})

test('the table marks the default step, and the CSV has a row for each edge', async () => {
  const { path, blocks } = await report('path -', { stdin })
  expect(await succeed('path -', { stdin })).toMatch(new RegExp(`^> +${blocks.length} `, 'm'))
  const [head, ...rows] = (await succeed('path - --format csv', { stdin })).trim().split('\n')
  expect(head).toBe('count,penaltyLow,penaltyHigh,falseAlarmLow,falseAlarmHigh,time')
  expect(rows.map((row) => Number(row.split(',')[5]))).toEqual(path.flatMap(({ edges }) => edges))
})

test.each(['segment', 'pulses', 'lags'])('%s takes --blocks', async (command) => {
  const { blocks, method } = await report(`${command} - --blocks 4`, { stdin })
  expect([blocks.length, method.blocks, method.exact]).toEqual([4, 4, true])
})

test.each([
  ['segment - --blocks 3 --penalty 4', /--blocks and --penalty conflict/],
  ['segment - --blocks 3 --method iterative', /--blocks does not apply/],
  ['segment - --blocks 11 --bins 10', /only 10 cells/],
  ['limits - --blocks 3', /no limit follows/],
  ['path - --min-penalty 9 --max-penalty 8', /must be above --min-penalty/],
])('%s is refused', async (line, message) => {
  expect(await fail(2, line, { stdin })).toMatch(message)
})

test('blockIndices gives an edge to the later block, and −1 in a gap', () => {
  const blocks = [
    { start: 0, stop: 1 },
    { start: 1, stop: 4 },
    { start: 5, stop: 6 },
  ]
  const goodTimes = [{ start: 0, stop: 2 }, { start: 3, stop: 4 }, blocks[2]]
  const result = { blocks, input: { origin: 10, goodTimes } }
  const indices = blockIndices([16, 11, 10, 12.5, 14, 14.5, 9, 17], result)
  expect([...indices]).toEqual([2, 1, 0, -1, 1, -1, -1, -1])
  expect(() => blockIndices([1, Number.NaN], result)).toThrow('index 1 is NaN')
})

test.for([
  ['tteascii.00551', { origin: 'trigger', from: -0.1, to: 0.3 }],
  ['tteascii.00551', { origin: 'trigger', binWidth: 0.004 }],
  ['ngc300nicer_bary.evt', { origin: 'start' }],
])(
  'the events of %s that blockIndices gives a block are its counts',
  ([name, options], context) => {
    needsRealData(context)
    const dataset = readDataset(realFile(name))
    const found = segment(dataset, options)
    const counts = found.blocks.map(() => 0)
    for (const index of blockIndices(dataset.times, found)) if (index >= 0) counts[index]++
    expect(counts).toEqual(found.blocks.map((block) => block.counts))
  },
)
