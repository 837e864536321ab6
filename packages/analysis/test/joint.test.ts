import { expect, test } from 'vitest'
import { pulses, segment } from '../src'
import { bins, events, innerEdges, range, seeded } from './datasets'

const joint = { joint: true, penalty: 12 }
const during = (start, stop) => ({ goodTimes: [{ start, stop }] })
const each = ({ blocks }, field) => blocks.map((block) => block.channels.map((one) => one[field]))
const namesOf = ({ input }) => input.channels.map(({ name }) => name)
const inChannels = (...rows) =>
  bins(
    rows[0].map((_, i) => rows.reduce((sum, row) => sum + row[i], 0)),
    { channels: rows.map((row, channel) => ({ channel, counts: Float64Array.from(row) })) },
  )

/** 800 even events in channels 0 to 7, each 10 keV wide. */
const eight = events(range(800, 0.5), {
  ...during(0, 800),
  channels: Int32Array.from(range(800), (i) => i % 8),
  channelBounds: range(8).map((channel) => ({
    channel,
    low: 10 * channel,
    high: 10 * channel + 10,
  })),
})

test.each([{}, { bins: 40 }])(
  'a change of colour is found jointly, not in the sum (%o)',
  (more) => {
    const channels = Int32Array.from(range(400), (i) => Number(i % 10 === 5 ? i < 200 : i >= 200))
    const data = events(range(400, 0.5), { ...during(0, 400), channels })
    expect(segment(data, more).blocks).toHaveLength(1)
    const report = segment(data, { ...joint, ...more })
    expect(innerEdges(report)).toEqual([200])
    expect(each(report, 'counts')).toEqual([
      [180, 20],
      [20, 180],
    ])
    expect(pulses(data, { ...joint, ...more }).blocks).toEqual(report.blocks)
  },
)

test.each(['optimal', 'iterative', 'posterior'])(
  'one channel gives the plain %s blocks',
  (method) => {
    const random = seeded(3)
    const times = range(300).map((i) => (i < 100 ? random() : 4 * random()))
    const data = events(times, { channels: Int32Array.from(times, (_, i) => i % 2) })
    const { blocks } = segment(data, { method, channels: [1] })
    expect(blocks.length).toBeGreaterThan(1)
    expect(segment(data, { method, joint: true, bands: '1-1' }).blocks).toMatchObject(blocks)
  },
)

test.each([
  ['4-7,0', ['channels 4-7', 'channel 0'], [400, 100]],
  ['0:22,22:80', ['0-22 keV', '22-80 keV'], [200, 600]],
  [4, ['channels 0-1', 'channels 2-3', 'channels 4-5', 'channels 6-7'], [200, 200, 200, 200]],
])('bands of %s group the channels', (bands, names, counts) => {
  const report = segment(eight, { ...joint, bands })
  expect(namesOf(report)).toEqual(names)
  expect(each(report, 'counts')).toEqual([counts])
})

test('bands give their true energies, and count what they leave out', () => {
  const { input, warnings } = segment(eight, { ...joint, bands: '12:33' })
  expect(input.channels).toEqual([{ name: '12-33 keV', low: 10, high: 30 }])
  expect(warnings).toEqual([])
  expect(input.reading).toContain('Left out 600 of 800 counts for lying in no band.')
})

test('events with energies of their own are grouped by them', () => {
  const data = events(range(90), { energies: Float64Array.from(range(90), (i) => 1 + (i % 9)) })
  expect(each(segment(data, { ...joint, bands: '1:3,3:9' }), 'counts')).toEqual([[20, 60]])
  expect(namesOf(segment(data, { ...joint, bands: 3 }))).toEqual(['1-4 keV', '4-7 keV', '7-9 keV'])
})

test.each([{}, { binWidth: 7 }])('a file that stops early makes no edge (%o)', (more) => {
  const files = [events(range(400, 0.5), during(0, 400)), events(range(300, 0.25), during(0, 150))]
  const report = segment(files, { ...joint, ...more, files: ['a', 'b'] })
  expect(namesOf(report)).toEqual(['a', 'b'])
  expect(each(report, 'counts')).toEqual([[400, 150]])
  expect(each(report, 'exposure')).toEqual([[400, 150].map((x) => expect.closeTo(x, 9))])
  expect(report.blocks[0].rate).toBeCloseTo(2, 9)
  expect(report.warnings).toContain(
    'b: Left out 150 of 300 events for lying outside the good times.',
  )
})

test('several files and bands give each band of each file', () => {
  const later = { ...eight, times: eight.times.map((time) => time + 0.1) }
  const report = segment([eight, later], { ...joint, bands: '0,1-7' })
  expect(namesOf(report)[3]).toBe('file 2 channels 1-7')
  expect(each(report, 'counts')).toEqual([[100, 700, 100, 700]])
})

test('a shift of whole bins aligns the channels, and moves their exposure', () => {
  const data = inChannels([9, 9, 900, 9, 9, 9], [9, 9, 9, 9, 900, 9])
  const report = segment(data, { ...joint, shift: [0, 2] })
  expect(innerEdges(report)).toEqual([2, 3])
  expect(each(report, 'exposure')).toEqual([
    [2, 4],
    [1, 1],
    [3, 1],
  ])
})

test('shifted events keep their counts and exposure, even at the end of a window', () => {
  const channels = Int32Array.from(range(200), (i) => i % 2)
  const data = events(range(200, 1), { ...during(0, 200), channels })
  for (const more of [{}, { binWidth: 10 }]) {
    const report = segment(data, { ...joint, ...more, shift: [0, 20] })
    expect(report.input).toMatchObject({ start: -20, stop: 200 })
    expect(each(report, 'rate')).toEqual([[0.5, 0.5]])
  }
})

test('a copy of a file is pointed out', () => {
  expect(segment([eight, { ...eight }], joint).warnings.join()).toContain('the same data')
})

const wide = { starts: Float64Array.of(0), stops: Float64Array.of(2) }
const many = events(range(1e5), { channels: Int32Array.from(range(1e5), (i) => i % 230) })

test.each([
  [eight, { bands: 4 }, /`bands` needs `joint`/],
  [eight, { shift: [0] }, /`shift` needs `joint`/],
  [eight, { ...joint, bands: '0-3,3-5' }, /0-3 and 3-5 overlap/],
  [eight, { ...joint, bands: '0,9' }, /no counts in channel 9/],
  [eight, { ...joint, bands: '3-1' }, /must be a number of bands/],
  [eight, { ...joint, bands: 9 }, /only 8 channels/],
  [eight, { ...joint, bands: 2, shift: [0] }, /needs 2 delays/],
  [eight, { ...joint, spill: 8 }, /leave `spill` out/],
  [many, joint, /limit is 2e7.*`bands`/],
  [events([1, 2]), joint, /no channels/],
  [inChannels([1, 2], [3, 4]), { ...joint, shift: [0, 0.5] }, /whole bins/],
  [[eight, events([1, 2])], {}, /add `joint`/],
  [[eight, eight], joint, /given twice/],
  [[eight, bins([1, 2])], joint, /one kind/],
  [[eight, events([1, 2], { timeUnit: 'd' })], joint, /one time frame/],
  [[bins([1, 2]), bins([3], wide)], joint, /same edges/],
])('what cannot be joined is refused (%#)', (data, options, message) => {
  expect(() => segment(data, options)).toThrow(message)
})
