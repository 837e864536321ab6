import { pulses, segment } from '@bayesblocks/analysis'
import { renderBlocks } from '@bayesblocks/common/text/blocks'
import { renderPulses } from '@bayesblocks/common/text/pulses'
import { watchMemory } from '@bayesblocks/core'
import { simulateMeasures } from '@bayesblocks/simulate'
import { expect, onTestFinished, test } from 'vitest'
import { measureRoom, roomsUnder } from '../src/memory'
import { drawSvg } from '../src/plot/draw'
import { csv, fail, flatEvents, report, succeed } from './harness'

const rows = (size, row) => Array.from({ length: size }, (_, i) => row(i))
const day = (i) => new Date(Date.UTC(2024, 0, 1 + i)).toISOString().slice(0, 10)
const dated = {
  stdin: csv(
    'start,stop,counts',
    rows(60, (i) => [day(i), day(i + 1), i >= 30 && i < 33 ? 900 : 100]),
  ),
}

test('lengths take units, in simulate too', async () => {
  const stdin = await succeed('simulate --duration 2min --rate 5 --pulse 1min,50,500ms,2')
  expect(stdin).toBe(await succeed('simulate --duration 120 --rate 5 --pulse 60,50,0.5,2'))
  expect((await report('segment - --bin-width 500ms --to 1min', { stdin })).input.cells).toBe(120)
  expect(await fail(2, 'segment - --bin-width 1d', { stdin: flatEvents })).toContain('--time-unit')
})

test('lists take ranges, which are sized before they are expanded', async () => {
  const stdin = csv(
    'time,channel',
    rows(300, (i) => [i, i % 30]),
  )
  expect(await succeed('segment - --channels 2,10-20', { stdin })).toMatch(
    /120 events.*--channels 2,10-20\n/s,
  )
  expect(await fail(2, 'segment - --channels 0-999999999', { stdin })).toContain('at most 100000')
  expect(await fail(2, 'segment - --channels 20-10', { stdin })).toContain('--channels')
})

test('a table of offsets names the origin that makes them typeable', async () => {
  const stdin = csv(
    'start,stop,counts',
    rows(20, (i) => [5e8 + i, 5e8 + i + 1, 9]),
  )
  expect(await succeed('segment -', { stdin })).toContain('use --origin 500000000\n')
  expect(await fail(1, 'segment - --from 2 --to 5', { stdin })).toContain('add --origin 500000000')
  expect(
    (await report('segment - --from 2 --to 5 --origin 500000000', { stdin })).input.counts,
  ).toBe(27)
})

test('dated data show lengths as they are typed, and dates beside offsets', async () => {
  expect(await succeed('segment - --origin start', dated)).toMatch(
    /2 +30\.000d +33\.000d +2,700 +3d .* 2024-01-31T00:00\n/,
  )
  expect(
    (await report('segment - --origin start --from 30.000d --to 33.000d', dated)).input.counts,
  ).toBe(2700)
  expect(await succeed('pulses - --origin start --background 0d:20d', dated)).toMatch(
    /Quiet +0\.000d to 20\.000d\n.* 2024-02-01T12:00\n/s,
  )
  expect(await succeed('limits - --durations 2.5d --trials 50', dated)).toMatch(/\n +2\.5d /)
})

const flare = { peakTime: 40, amplitude: 2, riseTime: 2, decayTime: 5 }
const curve = simulateMeasures(
  { start: 0, stop: 100, background: 0, pulses: [flare] },
  { seed: 1, points: 200, error: 0.02 },
)

test('where a zone was given, the dates that are shown say that they are UTC', () => {
  const data = { ...curve, dates: true, timeZone: 'Europe/Berlin' }
  expect(renderBlocks(segment(data), 80)).toMatch(/ 1970-01-01T00:00:00\.\d+Z /)
})

test('charts and figures of magnitudes have brighter higher', () => {
  const burst = pulses(
    { ...curve, values: curve.values.map((v) => 15 - v), magnitude: true },
    { fit: true },
  )
  expect(renderPulses(burst, 80)).toMatch(/magnitude\n +13\.\d+ ┤.*\n +1(5|4\.9)[.\d]* ┤/s)
  const svg = drawSvg(burst, {})
  const heightOf = (tick) => Number(new RegExp(`,([\\d.]+)\\)"[^>]*>${tick}<`).exec(svg)[1])
  expect(heightOf('13.5')).toBeLessThan(heightOf('14.5'))
  expect(svg).toContain('>Magnitude<')
})

test('more than the memory or a limit can hold is refused by name', async () => {
  watchMemory(() => ({ bytes: 1e9, limit: 'the free memory' }))
  onTestFinished(() => watchMemory(undefined))
  const stdin = csv(
    'time,channel',
    rows(100, (i) => [i, i % 4]),
  )
  for (const line of [
    'segment - --bins 1e8',
    'odds - --bin-width 2e-6',
    'segment - --joint --bins 4e6',
    'simulate --bins 1e7',
    'simulate --flat --rate 1e7 --duration 5',
  ]) {
    expect(await fail(1, line, { stdin })).toContain('the limit is 1 GB, the free memory')
  }
  watchMemory(undefined)
  expect(await fail(1, 'segment - --joint --bins 9e7', { stdin })).toContain('the limit is 2e7')
  expect(await fail(1, 'simulate --points 9e7')).toContain('the most text')
})

test('the room under a limit of the process is the limit less what is in use', () => {
  const limits =
    'Max data size   unlimited  unlimited  bytes\nMax address space   7168000 unlimited bytes\n'
  expect(roomsUnder(limits, 'VmSize:\t  1000 kB\nVmData:\t 10 kB\n')).toEqual([
    { bytes: 6144000, limit: expect.stringContaining('address-space') },
  ])
  expect(measureRoom().bytes).toBeGreaterThan(0)
})
