import { readdirSync, readFileSync } from 'node:fs'
import { needsRealData, realPath } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { buildBundle } from './bundle'
import { csv, fail, folder, report, stepBins, succeed } from './harness'
import { workplace } from './workplace'

const bundle = buildBundle()

const rows = Array.from({ length: 60 }, (_, i) => [i, 'gri'[i % 3], 10 + (i % 7) / 7, 1])
const filters = csv('time,filter,flux,flux_err', rows)
const votable = `<?xml version="1.0"?><VOTABLE version="1.4"><RESOURCE><TABLE>
<FIELD name="time" datatype="double"/><FIELD name="filter" datatype="char" arraysize="*"/>
<FIELD name="flux" datatype="double"/><FIELD name="flux_err" datatype="double"/><DATA><TABLEDATA>
${rows.map((row) => `<TR>${row.map((cell) => `<TD>${cell}</TD>`).join('')}</TR>`).join('\n')}
</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>`

test('--where repeats, in the settings and as it is shown', async () => {
  const line = 'segment - --where filter=g --where filter=r'
  const { input, settings } = await report(line, { stdin: filters })
  expect([input.points, settings]).toEqual([40, { where: ['filter=g', 'filter=r'] }])
  expect(await succeed(line, { stdin: filters })).toContain('--where filter=g --where filter=r\n')
})

test('a VOTable is read by an analysis and by inspect', async () => {
  expect((await report('segment -', { stdin: votable })).input.points).toBe(60)
  expect((await report('inspect -', { stdin: votable })).data.rows).toBe(60)
})

test("a batch's workers read a VOTable, and start again when a reading flag changes", async () => {
  const at = folder({ 'a.xml': votable })
  const { run } = workplace(bundle, {})
  for (const [where, points] of [
    [['filter=g'], 20],
    [['filter=g', 'filter=r'], 40],
  ]) {
    await run(`batch ${at('a.xml')} -o ${at('out')} --where ${where.join(' --where ')}`)
    const [name] = readdirSync(at('out/results'))
    const result = JSON.parse(readFileSync(at(`out/results/${name}`), 'utf8'))
    expect(result).toMatchObject({ input: { points }, settings: { where } })
  }
})

test('--time-zone governs the dates in flags as well as those in the file', async () => {
  const hours = Array.from({ length: 24 }, (_, h) => `2024-07-01T${String(h).padStart(2, '0')}:00`)
  const stdin = csv(
    'start,counts',
    hours.map((hour, h) => [hour, h === 12 ? 900 : 100]),
  )
  const zone = '--time-zone Europe/Berlin'
  const range = `--from ${hours[6]} --to ${hours[18]} --origin ${hours[12]}`
  const quiet = `--background ${hours[6]}:${hours[10]}`
  const { input, background } = await report(`pulses - ${zone} ${range} ${quiet}`, { stdin })
  expect(input).toMatchObject({
    originDate: '2024-07-01T10:00:00.000Z',
    start: -21600,
    stop: 21600,
  })
  expect(background.intervals).toMatchObject([{ start: -21600, stop: -7200 }])
})

test('inspect gives each role with its reason and flag, and joins the unused that are alike', async () => {
  const stdin = csv(
    'time,counts,ra,dec',
    rows.map(([i]) => [i, (7 * i) % 11, 10 + Math.sin(i), 20 + Math.cos(i)]),
  )
  const text = await succeed('inspect -', { stdin })
  expect(text).toMatch(/^ {2}time +time: .+ \[--time-column\]$/m)
  expect(text).toMatch(/^ {2}unused +ra, dec: /m)
})

test.each(['inspect', 'segment'])('%s wraps the reading to the terminal', async (command) => {
  const text = await succeed(`${command} -`, { stdin: filters, columns: 50 })
  const [reading] = /^(?:Input|Reading) .*\n(?: +\S.*\n)+/m.exec(text)
  for (const line of reading.split('\n')) expect(line.length).toBeLessThanOrEqual(50)
})

test('inspect refuses --detectors for data that have none', async () => {
  expect(await fail(2, 'inspect - --detectors 1', { stdin: stepBins })).toContain('--detectors')
})

test("--detectors chooses among GBM's trigger data", async (context) => {
  needsRealData(context)
  const rest = [realPath('glg_trigdat_all_bn110721200_v01.fit'), '--detectors', '9,6']
  const { data } = await report(['inspect', ...rest])
  expect(data.summedDetectors).toEqual([9, 6])
  expect((await report(['segment', ...rest])).input.counts).toBe(data.counts)
})
