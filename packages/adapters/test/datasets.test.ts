import { expect, test } from 'vitest'
import { binEvents, select, spillEvents, toCells } from '../src'

const info = { format: 'test', reading: '', warnings: [] }
const events = (times, more) => ({
  ...info,
  mode: 'events',
  times: Float64Array.from(times),
  ...more,
})
const goodTimes = [
  { start: 0, stop: 3 },
  { start: 7, stop: 8 },
]

test('bins run from the first event to the last, and hold both', () => {
  const { starts, counts } = binEvents(events([9, 1, 3, 5]), { bins: 2 })
  expect([[...starts], [...counts]]).toEqual([
    [1, 5],
    [2, 2],
  ])
})

test('bins have their good time as exposure, and keep an event at the end of one', () => {
  const { starts, counts, exposure } = binEvents(events([1, 3, 5, 7], { goodTimes }), {
    binWidth: 3,
  })
  expect([[...starts], [...counts], [...exposure]]).toEqual([
    [0, 6],
    [2, 1],
    [3, 1],
  ])
})

test('no sliver of a bin is made around the last event', () => {
  expect([...binEvents(events([0, 1, 2.001]), { binWidth: 1 }).stops]).toEqual([1, 2.001])
})

test('too many bins are refused before they are made', () => {
  expect(() => binEvents(events([0, 1]), { binWidth: 1e-12 })).toThrow(/limit is 1e8/)
})

test('spills start afresh in each good time', () => {
  const cells = toCells(spillEvents(events([0, 1, 2, 3, 7, 7.5, 8], { goodTimes }), 2))
  expect([[...cells.starts], [...cells.stops]]).toEqual([
    [0, 7],
    [2, 8],
  ])
  expect(cells.warnings).toEqual([])
})

test('a selection cuts every column of events, and the good times', () => {
  const labels = { channels: Int32Array.of(1, 2, 2, 2), detectors: Int32Array.of(4, 5, 6, 7) }
  const cut = select(events([1, 0, 2, 8], { ...labels, goodTimes }), { from: 1, channels: [2, 9] })
  expect([[...cut.times], [...cut.detectors]]).toEqual([
    [2, 8],
    [6, 7],
  ])
  expect(cut.goodTimes).toEqual([{ start: 1, stop: 3 }, goodTimes[1]])
  expect(cut.warnings).toEqual(['The data have nothing in channels 9.'])
  expect(cut.reading).toContain('1 of 4 events')
})

test('a range far beyond the events is taken as observed, aloud', () => {
  expect(select(events([1, 2, 3]), { from: -99, to: 3 }).warnings.join()).toMatch(/as observed/)
})

test('a selection of bins keeps whole bins, and sums the chosen channels', () => {
  const column = (...values) => Float64Array.from(values)
  const channels = [1, 2, 3].map((channel) => ({ channel, counts: column(0, channel, 10) }))
  const bins = { ...info, mode: 'bins', starts: column(0, 1, 2), stops: column(1, 2, 3), channels }
  const cut = select({ ...bins, counts: column(0, 6, 30) }, { from: 0.5, channels: [1, 3] })
  expect([[...cut.starts], [...cut.counts]]).toEqual([
    [1, 2],
    [4, 20],
  ])
})

test('channels that the data lack are refused, with those that they have', () => {
  const data = events([1, 2], { channels: Int32Array.of(1, 4) })
  expect(() => select(data, { channels: [7] })).toThrow(/asks for 7, but the data have 1, 4/)
  expect(() => select(data, { detectors: [0] })).toThrow(/no detectors/)
})

test("choosing channels chooses their share of a background region's counts", () => {
  const channel = (number, off) => ({
    channel: number,
    counts: Float64Array.of(1, 2),
    off: Float64Array.from(off),
  })
  const bins = {
    mode: 'bins',
    format: 'test',
    reading: '',
    warnings: [],
    starts: Float64Array.of(0, 1),
    stops: Float64Array.of(1, 2),
    counts: Float64Array.of(3, 6),
    off: { counts: Float64Array.of(111, 222) },
    channels: [channel(0, [1, 2]), channel(1, [10, 20]), channel(2, [100, 200])],
  }
  expect([...select(bins, { channels: [0, 2], from: 1 }).off.counts]).toEqual([202])
})
