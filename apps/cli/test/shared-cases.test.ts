import { readFileSync } from 'node:fs'
import { needsRealData, realPath } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { cli, report } from './harness'

const near = (value, [truth, share]) => Math.abs(value / truth - 1) <= share

function meanOf(blocks) {
  const weight = (block) => block.exposure ?? block.stop - block.start
  const total = (of) => blocks.reduce((sum, block) => sum + of(block) * weight(block), 0)
  return total((block) => block.rate ?? block.value) / total(() => 1)
}

const WORDS = {
  blocks: ({ blocks }, count) => blocks.length === count,
  input: ({ input }, fields) =>
    Object.entries(fields).every(
      ([name, value]) => input[name] === value || Math.abs(input[name] - value) < 1e-6,
    ),
  mean: ({ blocks }, truth) => near(meanOf(blocks), truth),
  peaks: ({ pulses }, peaks) =>
    peaks.every(([at, within]) => pulses.some(({ peakTime }) => Math.abs(peakTime - at) <= within)),
  amplitude: ({ pulses }, truth) =>
    near(Math.max(...pulses.map(({ amplitude }) => amplitude)), truth),
  warns: ({ said }, pattern) => new RegExp(pattern, 'i').test(said),
}

function holds(outcome, right) {
  return Object.entries(right).every(([word, value]) => {
    if (word === 'either') return value.some((one) => holds(outcome, one))
    if (word === 'refuses') return outcome.refused && new RegExp(value, 'i').test(outcome.said)
    return !outcome.refused && WORDS[word](outcome, value)
  })
}

test('every small input whose result is known by construction gives it', async (context) => {
  needsRealData(context)
  const cases = JSON.parse(readFileSync(realPath('../cases/cases.json'), 'utf8'))
  expect(cases.length).toBeGreaterThan(60)
  const failed = []
  for (const { file, args, right } of cases) {
    const path = realPath(`../cases/${file}`)
    const { code, stdout, stderr } = await cli([...args.split(' '), path, '--format', 'json'])
    const outcome = {
      refused: code !== 0,
      said: stderr.replaceAll(path, ''),
      ...(code === 0 && JSON.parse(stdout)),
    }
    if (!holds(outcome, right)) failed.push(`${file}: ${stderr}`)
  }
  expect(failed).toEqual([])
})

const close = (value, digits) => expect.closeTo(value, digits)

test.for([
  [
    'XRT_000519_0.3-7keV-lc-src803-3.2s-reso.asc',
    { mode: 'bins', cells: 9569, counts: 2442, mean: close(0.08, 3) },
  ],
  [
    'kplr010002792-2009259160929_llc.fits',
    { points: 4070, start: close(169.755, 3), highest: close(98770, 0) },
  ],
  [
    'LightCurve_bexvar.fits',
    { mode: 'bins', counts: 2653, exposure: close(816.92, 2), said: /BACK_COUNTS/ },
  ],
  [
    'pks2155_hess_lc.fits',
    { points: 34, start: close(53945.85492, 5), mean: close(1.104e-10, 13) },
  ],
  [
    'X-Per_sum_bar_tot2_1ks.qdp --value-column 9',
    { points: 32, start: -500, stop: 31500, mean: close(9.586, 3) },
  ],
  ['X-Per_sum_bar_tot2_1ks.qdp --value-column 3', { mean: close(3.992, 3) }],
  ['11080_100s_broad_data_plus_flux.txt', { cells: 176, counts: 550, exposure: close(17600, 3) }],
  ['GRB070809_1s_lc.csv', { points: 1201, highest: close(0.095, 3), said: /flux_15_25/ }],
  ['GRB070809.csv', { points: 26, start: close(0.241, 3), stop: close(71366.7, 1) }],
  ['test_atlas_fp.csv', { points: 32, mean: close(34.7, 1), said: /"F".*--where/ }],
  ['xrays-1-day.json --where energy=0.1-0.8nm', { points: 1438, mean: close(1.92e-6, 8) }],
  ['xrays-1-day.json --where energy=0.05-0.4nm', { points: 1438, mean: close(8.18e-8, 10) }],
  [
    'glg_trigdat_all_bn110721200_v01.fit',
    { cells: 152, counts: 976589, exposure: close(602.176, 6) },
  ],
  [
    'J1820+071_g_lc_1day_all.dat --value-column 2',
    { points: 3417, start: 55054, stop: 59140, highest: close(8.13, 1) },
  ],
  ['fermi-3fhl-gc-events.fits.gz', { counts: 32843, exposure: close(1.8314e8, -4) }],
  ['run_05029748_DL3.fits', { counts: 5799, exposure: 1184, blocks: 1 }],
  ['2MASS_J04072181-1210033_PN.fits', { points: 54, mean: close(0.3197, 4) }],
])('%s is read as its source describes it', async ([line, { said = /^/, ...right }], context) => {
  needsRealData(context)
  const [name, ...flags] = line.split(' ')
  const argv = ['segment', realPath(name), ...flags]
  // With next to no penalty, the highest block is the highest point.
  const { input, blocks } = await report([...argv, ...(right.highest ? ['--penalty', '0.01'] : [])])
  const weight = (block) => block.exposure ?? block.error ** -2
  const sum = (of) => blocks.reduce((total, block) => total + of(block) * weight(block), 0)
  const mean = sum((block) => block.rate ?? block.value) / sum(() => 1)
  const highest = Math.max(...blocks.map(({ value }) => value))
  expect({ ...input, mean, highest, blocks: blocks.length }).toMatchObject(right)
  expect((await cli(argv)).stderr).toMatch(said)
})

test('two bands at the same times are never merged', async (context) => {
  needsRealData(context)
  const { code, stderr } = await cli(['segment', realPath('xrays-1-day.json')])
  expect([code, stderr]).toEqual([1, expect.stringMatching(/at the same times.*--where/)])
})
