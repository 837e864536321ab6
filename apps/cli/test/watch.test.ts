import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { createWriteStream } from 'node:fs'
import { PassThrough, Writable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { simulateEvents } from '@bayesblocks/simulate'
import { needsRealData, realFile, realPath } from '@bayesblocks/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { run } from '../src/run'
import { cli, csv, fail, flatEvents, folder, stepBins, succeed } from './harness'

const GBM = 'glg_tte_n6_bn110721200_v00.fit'
const WATCH = 'watch - --rate 100 --sigma 6'

const parse = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line))
const alertsOf = async (line, stdin) => parse(await succeed(line, { stdin }))
const evenly = (start, stop, rate) =>
  Array.from({ length: Math.round((stop - start) * rate) }, (_, i) => start + i / rate)

const quiet = Array.from(simulateEvents({ start: 0, stop: 30, background: 100 }, { seed: 4 }).times)
const burst = [...quiet, ...evenly(20, 21, 200)].sort((a, b) => a - b)

/** The first event at which some earlier event starts a stretch of 6σ, at 100 a second. */
const FIRST = burst.find((time, i) =>
  burst.slice(0, i).some((start, j) => {
    const [n, due] = [i - j, 100 * (time - start)]
    return n > due && 2 * (n * Math.log(n / due) - (n - due)) >= 36
  }),
)

describe('a live stream', () => {
  test('alerts once, where a search of every start does, as its file does', async () => {
    const text = csv('time', burst)
    const alerts = await alertsOf(WATCH, text)
    expect(alerts.map(({ time }) => time)).toEqual([FIRST])
    expect(Object.keys(alerts[0])).toEqual(['time', 'start', 'counts', 'background', 'sigma'])
    expect(await alertsOf(WATCH.replace('-', folder({ a: text })('a')))).toEqual(alerts)
    expect(await alertsOf(WATCH, gzipSync(text))).toEqual(alerts)
  })

  test('alerts at the end of the first high bin', async () => {
    const [alert, ...rest] = await alertsOf(WATCH, stepBins)
    expect(alert).toMatchObject({ time: 11, start: 10, counts: 400, background: 100 })
    expect(rest).toEqual([])
  })

  test.for(['-', 'a named pipe'])('alerts while %s stays open', async (source) => {
    const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()]
    const path = source === '-' ? source : folder()('pipe')
    if (path !== '-') execFileSync('mkfifo', [path])
    const done = run(WATCH.replace('-', path).split(' '), { stdin, stdout, stderr })
    const writer = path === '-' ? stdin : createWriteStream(path)
    writer.write(
      csv(
        'time',
        burst.filter((time) => time <= FIRST),
      ),
    )
    expect(JSON.parse((await once(stdout, 'data'))[0]).time).toBe(FIRST)
    writer.end()
    expect(await done).toBe(0)
  })

  test('ends quietly when its reader has gone, though the input has not ended', async () => {
    const [stdin, stderr] = [new PassThrough(), new PassThrough()]
    const gone = Object.assign(new Error('gone'), { code: 'EPIPE' })
    const stdout = new Writable({ write: (_chunk, _encoding, done) => done(gone) })
    stdin.write(stepBins)
    expect(await run(WATCH.split(' '), { stdin, stdout, stderr })).toBe(0)
    expect(stderr.read()).toBeNull()
  })

  test.for(
    ['oops', '1e9', '0.5', 'NaN', '1,2', '"3', 'x'.repeat(1e5)].map((bad, i) => ({ bad, i })),
  )('reports bad line $i by its number, goes on, and exits with 1', async ({ bad }) => {
    const result = await cli(WATCH, { stdin: csv('time', burst.toSpliced(500, 0, bad)) })
    expect(parse(result.stdout).map(({ time }) => time)).toEqual([FIRST])
    expect(result.stderr).toMatch(/^.*: Line 502: .*\n.*Left out 1 bad line\.\n$/)
    expect(result.code).toBe(1)
  })

  test('shows few of very many bad lines, and counts them all', async () => {
    const { stderr } = await cli(WATCH, { stdin: csv('time', [1, ...Array(2000).fill('x')]) })
    expect(stderr.split('\n')).toHaveLength(103)
    expect(stderr).toContain('Left out 2,000 bad lines')
  })

  test('starts afresh when the clock goes back', async () => {
    const { stdout, stderr } = await cli(WATCH, { stdin: csv('time', [...burst, ...burst]) })
    expect(parse(stdout).map(({ time }) => time)).toEqual([FIRST, FIRST])
    expect(stderr).toContain('The clock has gone back')
  })

  test('takes a long silence as a gap, not as a fall in the background', async () => {
    const stdin = csv('time', [...quiet, ...quiet.map((time) => time + 500)])
    expect(await cli('watch -', { stdin })).toEqual({
      code: 0,
      stdout: '',
      stderr: expect.stringMatching(/^warning: .*taken as a gap\.\n$/),
    })
  })

  test('takes the ticks of a coarse clock as no gaps, and finds the burst among them', async () => {
    const stamps = [...burst, ...quiet.map((time) => time + 500)].map(Math.floor)
    const { stdout, stderr } = await cli('watch -', { stdin: csv('time', stamps) })
    expect(parse(stdout).map(({ time }) => time)).toEqual([20])
    expect(stderr).toMatch(/^warning: .*from 29 to 500, which is taken as a gap\.\n$/)
  })

  test('says why no alert comes from JSON on a pipe that stays open', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    onTestFinished(() => vi.useRealTimers())
    const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()]
    const done = run(WATCH.split(' '), { stdin, stdout, stderr })
    stdin.write('[1,\n2,\n')
    while (vi.getTimerCount() === 0) await new Promise(setImmediate)
    vi.runAllTimers()
    expect(String(await once(stderr, 'data'))).toContain('no alert comes until it ends')
    stdin.end('3]')
    expect(await done).toBe(0)
  })

  test('gives the date of an alert among dates, which start their bins as in a file', async () => {
    const stdin = csv(
      'time,counts',
      [100, 100, 400].map((n, i) => `2024-03-01T00:00:0${i}Z,${n}`),
    )
    const alerts = await alertsOf(WATCH, stdin)
    expect(alerts[0].date).toBe('2024-03-01T00:00:03.000000Z')
    expect(await alertsOf(WATCH, gzipSync(stdin))).toEqual(alerts)
  })

  test('says when it ended before the background was learned', async () => {
    const { stderr } = await cli('watch -', { stdin: '1\n2\n3\n' })
    expect(stderr).toContain('still being learned')
  })
})

test('a gap in the good times is no evidence, live or replayed', async () => {
  // Neither half reaches 6σ alone.
  const times = [...evenly(0, 9, 100), ...evenly(9, 10, 150), ...evenly(50, 51, 150)]
  const text = `# goodTimes: 0 to 10 and 50 to 51\n${csv('time', times)}`
  const file = WATCH.replace('-', folder({ a: text })('a'))
  const alerts = await alertsOf(WATCH, text)
  expect(alerts).toHaveLength(1)
  expect(alerts[0].background).toBeCloseTo(100 * (alerts[0].time - alerts[0].start - 40), 6)
  expect(await alertsOf(file)).toEqual(alerts)

  const [{ time, start, counts, background }] = await alertsOf(`${file} --dead-time 1e-4`)
  expect(background).toBeCloseTo(100 * (time - start - 40 - counts * 1e-4), 1)
})

test.for([
  ['--rate 0', flatEvents, '--rate'],
  ['--sigma 5 --false-alarm-every 100', flatEvents, '--false-alarm-every'],
  ['--rate 1 --lag 3', flatEvents, '--lag'],
  ['--false-alarm-every 1d', flatEvents, '--time-unit'],
  ['--from 3', flatEvents, '--from does not apply to a live stream'],
  ['--mode spills', flatEvents, 'the data are spills'],
  ['-q', gzipSync('time,flux,error\n1,2,1\n2,3,1\n'), 'the data are measures'],
  ['--weight-column w', gzipSync('time,w\n1,0.2\n2,0.3\n'), 'whole events'],
])('refuses %s', async ([flags, stdin, reason]) => {
  expect(await fail(2, `watch - ${flags}`, { stdin })).toContain(reason)
})

test.for(['', ' --rate 889', ' --dead-time file', ' --energy 50:300'])(
  'GRB 110721A at 7σ%s gives one alert, within 0.1 s after its trigger',
  async (flags, context) => {
    needsRealData(context)
    const line = `watch - --origin trigger --sigma 7${flags}`
    const alerts = await alertsOf(line.replace('-', realPath(GBM)))
    expect(alerts).toHaveLength(1)
    expect(alerts[0].time).toBeGreaterThan(0)
    expect(alerts[0].time).toBeLessThan(0.1)
    if (!flags) expect(await alertsOf(line, realFile(GBM))).toEqual(alerts)
  },
)
