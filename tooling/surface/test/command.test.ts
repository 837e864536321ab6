import { beforeAll, expect, test } from 'vitest'
import { commands } from '../../../apps/cli/src/commands/list'
import { cli, report, succeed } from '../../../apps/cli/test/harness'
import { flagName } from '../../../apps/common/src/flags/names'
import { extend, listed, snapshotPath, superseded } from '../src/promises'
import { CASES, FIXTURES } from './cases'

beforeAll(() => process.chdir(FIXTURES))

async function compare(lines, name, honoured = () => false) {
  expect(superseded(name, lines).filter((line) => !honoured(line))).toEqual([])
  await expect(extend(listed(name), lines)).toMatchFileSnapshot(snapshotPath(name))
}

/** Values that a flag took while it was described in these words. */
const SAMPLES = {
  'a number': ['2', '0.064', '1e-3', '-5'],
  'whole numbers such as 2,3': ['0', '2,3'],
  'a time such as 2.6e-6, or file': ['2.6e-6', 'file'],
  'a number, or a date such as 2024-03-01T12:00': ['-5', '1.5e8', '2024-03-01T12:00'],
  'percentages such as 68,99': ['90', '68,99'],
}

/** Whether the flag of a listed line still exists, and takes what it took then. */
function flagHonoured(line) {
  const [, command, name, short, expects, repeats] =
    line.match(/^(\S+) (--\S+)(?: (-?\w))?(?: \((.*)\))?( repeats)?$/) ?? []
  const flag = commands
    .find((each) => each.name === command)
    ?.groups.flatMap(({ flags }) => Object.entries(flags))
    .find(([option]) => flagName(option) === name)?.[1]
  if (!flag || (short && flag.short !== short) || (repeats && !flag.repeats)) return false
  if (flag.parser?.expects === expects) return true
  const samples = SAMPLES[expects] ?? expects?.match(/^one of (.*)/)?.[1].split(', ')
  return samples?.every((text) => flag.parser?.parse(text) !== undefined) ?? false
}

test.each([
  'segment --absent (a number)',
  'segment --bins (a time such as 2.6e-6, or file)',
  'segment --bins -z (a number)',
  'segment --bins',
  'segment --epoch (one of unix, absent)',
])('a removed or narrowed flag is not honoured: %s', (line) => {
  expect(flagHonoured(line)).toBe(false)
})

/** The path and type of every leaf of a JSON value. */
function pathsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => pathsOf(item, `${path}[]`))
  if (typeof value !== 'object' || value === null) return [`${path}: ${typeof value}`]
  return Object.entries(value).flatMap(([key, item]) => pathsOf(item, `${path}.${key}`))
}

test('each command has the flags that it has promised', async () => {
  const lines = commands.flatMap(({ name, argument, groups }) => [
    `${name} ${argument?.[0] ?? ''}`.trim(),
    ...groups
      .flatMap(({ flags }) => Object.entries(flags))
      .map(([option, { short, parser, repeats }]) =>
        [name, flagName(option), short, parser && `(${parser.expects})`, repeats && 'repeats']
          .filter(Boolean)
          .join(' '),
      )
      .sort(),
  ])
  await compare(lines, 'flags', flagHonoured)
})

test('success, bad data and bad usage have the exit codes that were promised', async () => {
  const lines = []
  for (const line of [
    '--version',
    '--help',
    'segment data/bins.csv',
    'segment data/empty.csv',
    'segment data/absent.csv',
    'segment',
    'no-such-command',
    'segment data/bins.csv --no-such-flag',
    'segment data/bins.csv --false-alarm 2',
    'segment data/bins.csv --false-alarm 0.01 --penalty 5',
    'batch data',
  ]) {
    lines.push(`${(await cli(line)).code} ${line}`)
  }
  await compare(lines, 'exit-codes')
})

test('each report has the JSON fields that were promised', async () => {
  const lines = []
  for (const [name, line] of Object.entries(CASES)) {
    const paths = new Set(pathsOf(await report(line)))
    // Whether a run has anything to warn of is no part of the promise.
    paths.delete('.warnings[]: string')
    lines.push(...[...paths].sort().map((path) => `${name} ${path}`))
  }
  await compare(lines, 'fields')
})

test('each table has the CSV columns that were promised', async () => {
  const lines = []
  for (const [name, line] of Object.entries(CASES).filter(([name]) => name !== 'inspect')) {
    lines.push(`${name} ${(await succeed(`${line} --format csv`)).split('\n')[0]}`)
  }
  await compare(lines, 'columns', (old) => lines.some((line) => line.startsWith(`${old},`)))
})
