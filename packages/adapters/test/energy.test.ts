import { expect, test } from 'vitest'
import { binEvents, select, spillEvents } from '../src'

const of = (...values) => Float64Array.from(values)
const info = { format: 'test', reading: '', warnings: [], timeSystem: 'TT', mjdRef: [51910, 0.5] }
const channelBounds = [20, 48, 110, 320].map((low, channel, lows) => ({
  channel,
  low,
  high: lows[channel + 1] ?? 1000,
}))
const events = {
  ...info,
  mode: 'events',
  times: of(1, 2, 3, 4),
  channels: Int32Array.of(0, 1, 3, 1),
}
const energies = of(49, 50, 300, 299)

test('events with energies are kept from the lower energy to below the upper', () => {
  expect(select({ ...events, energies, channelBounds }, { energy: [50, 300] })).toMatchObject({
    times: of(2, 4),
    energies: of(50, 299),
    channels: Int32Array.of(1, 1),
    warnings: [],
  })
})

test('otherwise whole channels are kept, and the reading gives their true range', () => {
  const reading = expect.stringContaining('For 50 to 300 keV, kept channels 1, 2: 48 to 320 keV.')
  expect(select({ ...events, channelBounds }, { energy: [50, 300] })).toMatchObject({
    times: of(2, 4),
    channelBounds: channelBounds.slice(1, 3),
    reading,
  })
  const channels = [1, 2, 4, 8].map((counts, channel) => ({ channel, counts: of(counts) }))
  const bins = { ...info, mode: 'bins', starts: of(0), stops: of(1), counts: of(15), channels }
  expect(select({ ...bins, channelBounds }, { energy: [50, 300] })).toMatchObject({
    counts: of(6),
    reading,
  })
})

test('a channel wider than the range is kept, even if no event fell in it', () => {
  const { times, reading } = select({ ...events, channelBounds }, { energy: [120, 130] })
  expect(times).toEqual(of())
  expect(reading).toContain('For 120 to 130 keV, kept channel 2: 110 to 320 keV.')
})

test.for([
  [{}, { energy: [50, 300] }, /no energies.*`channels`/],
  [{ channelBounds }, { energy: [1, 2] }, /cover 20 to 1000 keV/],
  [{ energies }, { energy: [1, 2] }, /cover 49 to 300 keV/],
  [{ energies }, { energy: [300, 50] }, /lower first/],
  [{ energies }, { energy: [50, 300], channels: [1] }, /conflict/],
])('a range that cannot be met is refused: %#', ([more, selection, message]) => {
  expect(() => select({ ...events, ...more }, selection)).toThrow(message)
})

test('bins and spills keep the time frame, and nothing that was of single events', () => {
  const dataset = { ...events, energies, channelBounds, deadTime: { perEvent: 1e-6 } }
  for (const made of [binEvents(dataset, { bins: 2 }), spillEvents(dataset, 1)]) {
    expect(made).toMatchObject({ timeSystem: 'TT', mjdRef: [51910, 0.5] })
    for (const name of ['energies', 'channelBounds', 'deadTime']) {
      expect(made).not.toHaveProperty(name)
    }
  }
})
