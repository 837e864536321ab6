import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fail, folder, stepBins } from './harness'

test.for([
  '--jobs 0',
  '--shard 0/3',
  '--shard 4/3',
  '--command odds',
  '--fit',
  '--min-penalty 3',
  '--penalty 3 --command path',
  '--window 0:1,0:1',
  '--bins 4 --command map',
  '--weight-column w --command map',
  '--blocks 0',
  '--false-alarm 2',
  '--prior-odds 10',
  '--shard 1/2 --summary-only',
  '--plot a.svg',
])('batch refuses %s before it writes anything', async (flags) => {
  const at = folder({ 'a.csv': stepBins })
  const words = flags.split(' ')
  expect(await fail(2, ['batch', at('a.csv'), '-o', at('out'), ...words])).toContain(words[0])
  expect(existsSync(at('out'))).toBe(false)
})

test('batch says what it lacks', async () => {
  const at = folder()
  expect(await fail(2, ['batch', at()])).toContain('--output')
  expect(await fail(2, ['batch', '-o', at('out')])).toContain('--list')
  expect(await fail(2, ['batch', '-', '-o', at('out')])).toContain('--list')
  expect(await fail(1, ['batch', at(), '-o', at('out')])).toContain('no files')
  expect(await fail(1, ['batch', '--list', at('absent'), '-o', at('out')])).toContain('absent')
})
