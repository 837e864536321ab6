import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { reportColumns } from '../src/batch/columns'
import { csv, fail, folder, report, stepBins, succeed } from './harness'

/** Level at 400 for 20 s, then a decay from 4000 that falls by e in 10 s. */
const decay = csv(
  'start,stop,counts',
  Array.from({ length: 50 }, (_, i) => {
    const fading = 4e4 * (Math.exp((20 - i) / 10) - Math.exp((19 - i) / 10))
    return [i, i + 1, i < 20 ? 400 : Math.round(fading)]
  }),
)

/** A value that gains 2 each day. */
const dated = csv(
  'date,flux,error',
  Array.from({ length: 21 }, (_, i) => [`2024-03-${10 + i}T00:00:00Z`, 5 + 2 * i, 0.1]),
)

const exponential = 'segment - --shape exponential --time-unit s'

test('the terminal lists the sloped blocks, with their ends and e-folding times', async () => {
  const text = await succeed(exponential, { stdin: decay })
  expect(text).toContain('2 blocks (1 sloped)')
  expect(text).toMatch(/flat\s+or\s+exponential/)
  expect(text).toMatch(
    /e-folding time \(s\) +±\n.*\n +2 +(399\d|400\d) .* -(10\.0|9\.99)\d* +0\.\d+\n$/,
  )
})

test('one sloped block is a change, and its slope is in the unit that is shown', async () => {
  const text = await succeed('segment - --shape linear', { stdin: dated })
  expect(text).not.toContain('No change')
  expect(text).toMatch(/slope \(per d\) +±\n.*\n +1 .* 2\.0000 +0\.0036\n$/)
  const bottom = text.split('\n').filter((line) => /[┤│]/.test(line))
  const filled = bottom.map((line) => line.split('█').length)
  expect(new Set(filled).size).toBe(8)
})

test('files gain columns only with a shape, and a flat block has no e-folding time', async () => {
  const lines = (await succeed(`${exponential} --format csv`, { stdin: decay })).split('\n')
  expect(lines[0]).toMatch(
    /rateError,startRate,startRateError,stopRate,stopRateError,eFoldingTime,eFoldingTimeError$/,
  )
  expect(lines[1]).toMatch(/,400,[\d.]+,400,[\d.]+,400,[\d.]+,,$/)
  expect(Number(lines[2].split(',')[10])).toBeCloseTo(-10, 1)
  expect(await succeed('segment - --format csv', { stdin: decay })).toMatch(/^.*rateError\n/)
  const ecsv = await succeed('segment - --shape linear --time-unit s --format ecsv', {
    stdin: decay,
  })
  expect(ecsv).toContain('{name: "slope", unit: "count/s2"')
})

test.each([
  ['y', 0],
  ['xy', 1],
])('an exponential is straight on a log height, and bent by a log time (%s)', async (log, bent) => {
  const at = folder({ decay })
  const line = ['segment', at('decay'), '--from', '20', '--shape', 'exponential']
  await succeed([...line, '--plot', at('a.svg'), '--plot-log', log])
  const path = /aria-description="blocks".*? d="M(.*?)"/s.exec(readFileSync(at('a.svg'), 'utf8'))[1]
  const points = path.split('L').map((point) => point.split(',').map(Number))
  const [[x0, y0], [x1, y1]] = [points[0], points.at(-1)]
  const bows = points.map(([x, y]) => Math.abs(y - y0 - ((y1 - y0) * (x - x0)) / (x1 - x0)))
  expect(y1 - y0).toBeGreaterThan(200)
  expect(Number(Math.max(...bows) > 1)).toBe(bent)
})

test('pulses are the same with a shape, and the report says where they come from', async () => {
  const stdin = await succeed('simulate --mode bins --duration 10 --rate 200 --pulse 4,900,0.1,0.6')
  const plain = await report('pulses -', { stdin })
  const sloped = await report('pulses - --shape exponential', { stdin })
  expect(plain.pulses).toHaveLength(1)
  expect(sloped).toMatchObject({ pulses: plain.pulses, durations: plain.durations })
  expect(sloped.blocks.length).toBeLessThan(plain.blocks.length)
  expect(sloped.notes[0]).toContain(`flat blocks, which found ${plain.blocks.length}`)
})

test('magnitudes take a line, since an exponential of them would be no decay of the flux', async () => {
  const stdin = dated.replace('flux,error', 'mag,mag_err')
  for (const line of ['segment -', 'segment - --blocks 2', 'path -']) {
    expect(await fail(2, `${line} --shape exponential`, { stdin })).toContain('--shape to linear')
  }
  expect(await succeed('segment - --shape linear', { stdin })).toContain('start magnitude')
})

test('a batch counts the sloped blocks, only with a shape', async () => {
  const columns = (flags) => reportColumns({ command: 'segment', flags })
  const found = await report(exponential, { stdin: decay })
  expect(columns({ shape: 'exponential' }).slopedBlocks(found)).toBe(1)
  expect(columns({})).not.toHaveProperty('slopedBlocks')
})

test.each([
  ['lags -', 'joint blocks'],
  ['limits -', 'flat-topped'],
  ['segment - --background 0:8', 'ratio'],
  ['path - --background 0:8', 'ratio'],
])('%s refuses a shape, with the reason', async (line, reason) => {
  expect(await fail(2, `${line} --shape linear`, { stdin: stepBins })).toContain(reason)
})
