import { readFileSync } from 'node:fs'
import { lightCurve, pulses } from '@bayesblocks/analysis'
import { readDataset } from '@bayesblocks/io'
import { needsRealData, realFile } from '@bayesblocks/testing'
import { expect, test, vi } from 'vitest'
import { reportColumns } from '../src/batch/columns'
import { cli, folder, report, succeed } from './harness'

// Which doubts arise is for the pulses package to test; here they are given.
vi.mock('@bayesblocks/analysis', async (original) => {
  const analysis = await original()
  const pulses = (...given) => {
    const report = analysis.pulses(...given)
    report.durations.t50.doubts = ['It may curve; state `background`.']
    report.durations.t90.doubts = ['It may curve; state `background`.', 'A tail is near.']
    return report
  }
  return { ...analysis, pulses }
})

const stdin = await succeed('simulate --bins 2000 --duration 400 --rate 500 --pulse 150,5000,0.3,1')
const shared = 'T50, T90: It may curve; state --background.'

test('the table gives each doubt once, with flags', async () => {
  expect(await succeed('pulses -', { stdin })).toContain(
    `\nDoubt       ${shared}\nDoubt       T90: A tail is near.\n`,
  )
})

test('ECSV and FITS hold the doubts, and beside CSV they are warnings', async () => {
  expect(await succeed('pulses - --format ecsv', { stdin })).toContain('"A tail is near."]')
  const fits = await succeed('pulses - --format fits', { stdin })
  expect(fits.replace(/&' *CONTINUE {2}'/g, '')).toContain('A tail is near.')
  const { stderr } = await cli('pulses - --format csv', { stdin })
  expect(stderr).toContain(`warning: Doubt on ${shared}\n`)
})

test("a batch's summary ends with the doubts, which are blank for results without them", async () => {
  const columns = Object.entries(reportColumns({ command: 'pulses', flags: {} })).slice(-2)
  const result = await report('pulses -', { stdin })
  delete result.durations.t50.doubts
  expect(columns.map(([name, cell]) => [name, cell(result)])).toEqual([
    ['t50Doubts', undefined],
    ['t90Doubts', 'It may curve; state --background. A tail is near.'],
  ])
})

test('the figure gives the doubts, and zooms unless the range is all', async () => {
  const at = folder()
  const draw = async (flags) => {
    await succeed(`pulses - --plot ${at('a.svg')}${flags}`, { stdin })
    return readFileSync(at('a.svg'), 'utf8')
  }
  const zoomed = await draw('')
  expect(zoomed).toContain(`Doubt on ${shared}`)
  expect(zoomed).not.toContain('>350<')
  expect(await draw(' --plot-range all')).toContain('>350<')
})

test('GRB 050525A has no huge residual when all of it is drawn in coarse bins', (context) => {
  needsRealData(context)
  const dataset = readDataset(realFile('grb_050525A_1chan_64ms.lc'))
  const report = pulses(dataset, { fit: true })
  const { values, errors, model } = lightCurve(dataset, {}, { report, range: 'all' })
  const worst = Math.max(...values.map((value, i) => Math.abs(value - model[i]) / errors[i]))
  // No bin can be further off than the whole fit is.
  expect(worst).toBeLessThan(Math.min(20, Math.sqrt(report.fit.chiSquare)))
})
