import { needsAstropy, runPython } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { cli, csv, fail, flatEvents, folder, report, succeed } from './harness'

const stdin = await succeed('simulate --bins 400 --duration 40 --rate 500 --pulse 15,5000,0.3,1')

test('the table gives the background, durations, peak rate, pulses and fit', async () => {
  const text = await succeed('pulses - --time-unit s --fit --percent 68 --peak-scale 1', { stdin })
  expect(text).toMatch(/Flags .*--fit --percent 68 --peak-scale 1\n/)
  expect(text).toMatch(/Background +(49|50)\d\.\d ± \d\.\d \/s, constant/)
  expect(text).toMatch(/T50 .*\nT68 .*\nT90 +[23]\.\d+ ± 0\.\d+ s, from 14\.\d+ s\nNet peak /)
  expect(text).toMatch(/Pulses, from the blocks:[\s\S]*Pulses, fitted: χ²/)
})

test('flat data have no pulse, in every format', async () => {
  const flat = { stdin: flatEvents }
  expect(await succeed('pulses - --fit', flat)).toContain('No pulse found')
  expect(await report('pulses -', flat)).toMatchObject({ pulses: [], durations: {} })
  expect(await succeed('pulses - --format csv', flat)).toMatch(/^peakTime,.*\n$/)
  expect(await succeed('pulses - --format fits', flat)).toContain('PULSES')
})

test('quiet intervals may be negative, or dates with colons of their own', async () => {
  const { settings } = await report('pulses - --origin 15 --background -15:-5,10:25', { stdin })
  expect(settings.background).toEqual([
    { start: -15, stop: -5 },
    { start: 10, stop: 25 },
  ])
  const rows = Array.from({ length: 20 }, (_, i) => [`2024-03-${10 + i}`, i === 12 ? 90 : 10, 1])
  const quiet = '2024-03-10T00:00:2024-03-18T06:30:15'
  const text = await succeed(`pulses - --background ${quiet}`, {
    stdin: csv('date,value,error', rows),
  })
  expect(text).toContain(`--background ${quiet}`)
  expect(text).toMatch(/1 +2024-03-22T00:00 +80 +0\.5d +0\.5d +80 /)
})

test.for([
  '--background 5',
  '--background 9:3',
  '--background none',
  '--percent 100',
  '--peak-scale 0',
])('%s is bad usage', async (flags) => {
  expect(await fail(2, `pulses - ${flags}`, { stdin })).toContain(flags.split(' ')[0])
})

test('CSV holds the pulses, and says that it has no room for the fit', async () => {
  const { pulses } = await report('pulses -', { stdin })
  const { stdout, stderr } = await cli('pulses - --fit --format csv', { stdin })
  expect(stdout).toBe(csv(Object.keys(pulses[0]).join(), [Object.values(pulses[0]).map(Number)]))
  expect(stderr).toContain('for --fit, write JSON')
})

test('astropy reads the numbers of the JSON from ECSV and FITS', async (context) => {
  needsAstropy(context)
  const path = folder()
  const line = 'pulses - --fit --percent 68.3 --time-unit s'
  const paths = [path('a.ecsv'), path('a.fits')]
  for (const file of paths) await succeed([...line.split(' '), '-o', file], { stdin })
  const script = `
import json, sys
from astropy.io import fits
from astropy.table import Table
table, file = Table.read(sys.argv[1]), fits.open(sys.argv[2])
print(json.dumps([table["amplitude"][0], table.meta["result"]["durations"], [unit.name for unit in file[1:]],
  file["DURATIONS"].data["VALUE"][2], file["FIT"].data["RISE_TIME_ERROR"][0]]))`
  const { pulses, durations, fit } = await report(line, { stdin })
  expect(JSON.parse(runPython(script, paths))).toEqual([
    pulses[0].amplitude,
    durations,
    ['PULSES', 'DURATIONS', 'EPISODES', 'QUIET', 'FIT', 'BLOCKS', 'GTI', 'TIMEBINS'],
    durations.t90.value,
    fit.pulses[0].riseTimeError,
  ])
})

test('the demo finds the three pulses and the T90 of the truth that it shows', async () => {
  const { pulses, fit, durations } = await report('demo')
  const truth = /simulated truth: .* T90 ([\d.]+) s/.exec(await succeed('demo'))
  expect([pulses.length, fit.pulses.length]).toEqual([3, 3])
  expect(Math.abs(durations.t90.value - Number(truth?.[1]))).toBeLessThan(2 * durations.t90.error)
})
