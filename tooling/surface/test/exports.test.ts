import { expect, test } from 'vitest'
import { brokenExports } from '../src/broken-exports'
import { listExports } from '../src/exports'
import { extend, listed, snapshotPath, superseded } from '../src/promises'

const { lines, internal, unreachable } = listExports()

test('all that the packages export is listed', async () => {
  await expect(extend(listed('exports'), lines)).toMatchFileSnapshot(snapshotPath('exports'))
})

test('every listed export is honoured, as a removed or narrowed one would not be', () => {
  const broken = [
    'pulses absent(): void',
    'adapters BinningOptions.absent?: number',
    'adapters BinningOptions.bins?: number | string',
    'adapters Bins.counts?: ArrayLike<number>',
    'pulses fitPulses(cells: string, burst: Burst): FitResult',
    'pulses fitPulses(cells: Cells, burst: Burst): FitResult & { absent: number }',
  ]
  expect(brokenExports([...superseded('exports', lines), ...broken], lines)).toEqual(broken)
}, 60_000)

test('what the packages export only for each other is listed', async () => {
  await expect(`${internal.join('\n')}\n`).toMatchFileSnapshot('../snapshots/internal.txt')
})

test('every type that a public declaration names is public', () => {
  expect(unreachable).toEqual([])
})

test('no two packages give one name to different things', () => {
  const names = [...new Set(lines.map((line) => line.match(/^\w+ \w+/)[0]))]
  const bare = names.map((name) => name.split(' ')[1])
  expect(bare.filter((name, i) => bare.indexOf(name) !== i)).toEqual([])
})
