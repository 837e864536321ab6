import { expect, test } from 'vitest'
import { cli, csv, folder, stepBins } from './harness'

const rows = (size, row) => Array.from({ length: size }, (_, i) => row(i))

test('letters that a PNG or PDF cannot show are named, whether typed or from the data', async () => {
  const at = folder({ '光.csv': stepBins })
  const said = async (...flags) =>
    (await cli(['segment', at('光.csv'), '--plot', at(flags.shift()), ...flags])).stderr
  expect(await said('a.pdf', '--plot-label', '流量 流')).toMatch(
    /^warning: .* lacks "光流量".*--plot-title or --plot-label\.\n$/,
  )
  expect(await said('a.png', '--plot-size', '280')).toContain('lacks "光"')
  expect(await said('a.svg')).toBe('')
  expect(await said('a.pdf', '--plot-title', 'η Car, Å, Поток ≥ 10⁻³ M☉')).toBe('')
})

test('bare numbers for an axis in days get a warning, since they are seconds', async () => {
  const day = (i) => new Date(Date.UTC(2024, 0, 1 + i)).toJSON()
  const stdin = csv(
    'start,stop,counts',
    rows(40, (i) => [day(i), day(i + 1), 90 + ((i * 7) % 23)]),
  )
  const line = `segment - --origin start --plot ${folder()('a.svg')} --plot-range`
  expect((await cli(`${line} 5:30`, { stdin })).stderr).toContain('write 5d:30d')
  for (const range of ['5d:30d', '0:864000']) {
    expect((await cli(`${line} ${range}`, { stdin })).stderr).not.toContain('--plot-range')
  }
})

test('a range that could be from the table is told that the figure counts from the trigger', async () => {
  const bins = rows(40, (i) => [5e8 + i, 5e8 + i + 1, i >= 15 && i < 20 ? 900 : 100])
  const stdin = `# TRIGTIME = 500000012.5\n${csv('start,stop,counts', bins)}`
  const draw = (flags) =>
    cli(`segment - --plot ${folder()('a.svg')} --plot-range ${flags}`, { stdin })
  const { stdout, stderr } = await draw('15:20')
  expect(stdout).toContain('counts times from it, as figures and --plot-range always do')
  expect(stderr).toContain('counts from the trigger, which the table puts at 12.5; add --origin')
  for (const flags of [
    '-2:8',
    '500000015:500000020',
    '2:8 --origin trigger',
    '15:20 --origin start',
  ]) {
    expect(await draw(flags)).toMatchObject({ code: 0, stderr: '' })
  }
})
