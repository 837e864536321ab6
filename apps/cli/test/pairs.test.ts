// Every pair of the options below either works, with both taking effect, or is refused with a reason.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createRandom } from '@bayesblocks/simulate'
import { afterAll, expect, test } from 'vitest'
import { cli, csv } from './harness'

const root = mkdtempSync(join(tmpdir(), 'bayesblocks-pairs-'))
afterAll(() => rmSync(root, { recursive: true }))
const random = createRandom(7)
const choose = (list) => list[Math.floor(random() * list.length)]

function save(name, header, rows) {
  writeFileSync(join(root, name), csv(header, rows))
  return join(root, name)
}

// A minute that holds a burst from 24 to 36, in two channels. A few rows are flagged, or of another run.
const rateAt = (time) => (time >= 24 && time < 36 ? 20 : 4)
function eventsOf(rate) {
  const times = []
  for (let time = 0; time < 60; time += Math.log(1 / (1 - random())) / 20) {
    if (20 * random() < rate(time)) times.push(time)
  }
  return times
}
const marks = (i) => [i % 10 === 3 ? 'b' : 'a', i % 17 === 5 ? 1 : 0]
const seconds = [...Array(60).keys()]
const countIn = (times, second) => times.filter((time) => Math.floor(time) === second).length
const [on, off] = [eventsOf(rateAt), eventsOf(() => 8)]
const noise = () => random() + random() + random() - 1.5

const offEvents = save(
  'off.csv',
  'time (s),channel,run,quality',
  off.map((time, i) => [time, 1 + (i % 2), ...marks(i)]),
)
const FILES = {
  events: save(
    'events.csv',
    'time (s),channel,chance,run,quality',
    on.map((time, i) => [time, 1 + (i % 2), 0.5 + random() / 2, ...marks(i)]),
  ),
  bins: save(
    'bins.csv',
    'start (s),stop (s),counts,elsewhere,run,quality',
    seconds.map((i) => [i, i + 1, countIn(on, i), countIn(off, i), ...marks(i)]),
  ),
  measures: save(
    'measures.csv',
    'time (s),flux,flux_err,is_ul,run,quality',
    seconds.map((i) => [i + 0.5, rateAt(i) + noise(), 0.5, i % 9 === 1 ? 1 : 0, ...marks(i)]),
  ),
}
const model = save(
  'model.csv',
  'time (s),rate,error',
  [-1, 30, 61].map((time) => [time, 3, 0.01]),
)

const COUNTS = ['events', 'bins']
const figure = join(root, 'figure.svg')
const drawn = () => readFileSync(figure, 'utf8')
const blocksOf = (report) => report.blocks ?? []
const netted = (report) => report.input.background && blocksOf(report).every((one) => 'net' in one)
const sloped = (report) =>
  blocksOf(report).every((one) => 'startRate' in one || 'startValue' in one)

/** Each option's flags, the modes that it is for, and what must then be true of a report. */
const OPTIONS = [
  { flags: ['--quality', 'none'] },
  { flags: ['--where', 'run=a'] },
  { flags: ['--gti', 'none'] },
  {
    flags: ['--epoch', 'unix', '--time-zone', 'Europe/Berlin'],
    holds: ({ input }) => input.dates && input.timeZone,
  },
  { flags: ['--repeats', 'keep'] },
  { flags: ['--wrap', 'none'] },
  { flags: ['--absent-bins', 'empty'], modes: ['bins'] },
  { flags: ['--counts-are', 'own'], modes: ['bins'] },
  { flags: ['--decimal-mark', 'point'] },
  { flags: ['--bin-width', '1000ms'], modes: ['events'], holds: ({ input }) => input.cells <= 60 },
  { flags: ['--channels', '1-2'], modes: ['events'] },
  { flags: ['--scatter', '2'], holds: ({ input }) => input.scatter.applied },
  {
    flags: ['--scatter', 'estimate'],
    modes: ['bins', 'measures'],
    holds: ({ input }) => input.scatter.ratio > 0,
  },
  { flags: ['--upper-limits', 'use', '--limit-level', '0.9'], modes: ['measures'] },
  { flags: ['--weight-column', 'chance'], modes: ['events'] },
  { flags: ['--off', offEvents, '--off-scale', '0.4'], modes: COUNTS, holds: netted },
  { flags: ['--off', model], holds: netted },
  { flags: ['--off-column', 'elsewhere', '--off-scale', '0.4'], modes: ['bins'], holds: netted },
  {
    flags: ['--background', '0:22,38:60'],
    holds: (report) => ['pulses', 'lags'].includes(report.command) || netted(report),
  },
  {
    flags: ['--min-duration', '13'],
    holds: (report) => blocksOf(report).every(({ start, stop }) => stop - start >= 13 - 1e-9),
  },
  { flags: ['--blocks', '4'], holds: ({ blocks }) => !blocks || blocks.length === 4 },
  { flags: ['--shape', 'linear'], holds: sloped },
  { flags: ['--shape', 'exponential'], holds: sloped },
  { flags: ['--plot-title', 'A <b>title'], holds: () => drawn().includes('A &lt;b&gt;title') },
  { flags: ['--plot-label', 'Our own label'], holds: () => drawn().includes('Our own label') },
  { flags: ['--plot-size', '500x900'], holds: () => /^<svg[^>]* width="500/m.test(drawn()) },
  { flags: ['--plot-range', 'all'] },
]

const COMMANDS = [
  'segment --method posterior',
  'segment --method iterative',
  'segment --joint',
  'pulses',
  'pulses --fit',
  'odds',
  'path',
  'lags',
  'limits --durations 5 --trials 50',
]

const names = ({ flags }) => flags.filter((flag) => flag.startsWith('--'))
const optionOf = (flag) => flag.slice(2).replace(/-(\w)/g, (_, letter) => letter.toUpperCase())
const isFigure = (flag) => flag.startsWith('--plot')

/** Checks one command line, and says whether it worked. */
async function works(command, mode, options) {
  const given = options.flatMap(names)
  const argv = [
    ...command.split(' '),
    FILES[mode],
    ...options.flatMap(({ flags }) => flags),
    ...(given.some(isFigure) ? ['--plot', figure] : []),
  ]
  const line = argv.join(' ')
  const { code, stdout, stderr } = await cli([...argv, '--format', 'json', '-q'])
  if (code !== 0) {
    expect
      .soft(stderr, line)
      .toMatch(/^bayesblocks: (?!.*(Unexpected failure|Unknown option)).+\n$/)
    const blamed = /--[a-z]/.test(stderr)
    // A command that these data do not suit at all has a reason of its own.
    if (!blamed)
      expect
        .soft((await cli(argv.slice(0, argv.indexOf(FILES[mode]) + 1))).code, `${line}: ${stderr}`)
        .not.toBe(0)
    return false
  }
  const report = JSON.parse(stdout)
  expect.soft(stdout, line).not.toContain('null')
  for (const flag of given.filter((one) => !isFigure(one))) {
    expect.soft(report.settings, line).toHaveProperty(optionOf(flag))
  }
  for (const { flags, holds = () => true } of options) {
    expect.soft(holds(report), `${flags[0]} in ${line}`).toBeTruthy()
  }
  if (given.some(isFigure)) expect.soft(drawn(), line).not.toContain('NaN')
  return true
}

const modesOf = (...options) =>
  Object.keys(FILES).filter((mode) => options.every(({ modes }) => modes?.includes(mode) ?? true))

test('every pair of options works or is refused, in segment and in one other command', async () => {
  const refused = new Set()
  for (const [i, one] of OPTIONS.entries()) {
    for (const other of OPTIONS.slice(i + 1)) {
      if (one.flags[0] === other.flags[0]) continue
      const modes = modesOf(one, other)
      const mode = choose(modes.length > 0 ? modes : modesOf(one))
      const worked = await works('segment', mode, [one, other])
      if (!worked && modes.length > 0) refused.add(`${one.flags[0]} ${other.flags[0]}`)
      await works(choose(COMMANDS), mode, [one, other])
    }
  }
  expect([...refused]).toEqual([
    '--weight-column --off',
    '--off --off-column',
    '--off --background',
    '--off --shape',
    '--off-column --background',
    '--off-column --shape',
    '--background --shape',
  ])
})
