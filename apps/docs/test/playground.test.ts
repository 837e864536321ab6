import { readFileSync } from 'node:fs'
import { needsChromium, needsRealData, realFile, realPath } from '@bayesblocks/testing'
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest'
import { csv, folder, report, stepBins, succeed } from '../../cli/test/harness'
import { openSite } from './browser'
import { runLine, workbench } from './workbench'

const GBM = 'glg_tte_n6_bn110721200_v00.fit'

let site
let page
let faults = []
let control, press, choose, settled, line, give, enter, download, blemishes, audit

beforeEach(async (context) => {
  needsChromium(context)
  site ??= await openSite()
  if (!page) ({ page, faults } = await site.visit('/playground.html'))
  ;({ control, press, choose, settled, line, give, enter, download, blemishes, audit } =
    workbench(page))
  await settled()
})
afterEach(() => expect(faults.splice(0)).toEqual([]))
afterAll(() => site?.close())

const textOf = (role) => page.getByRole(role).textContent()
const rowsOf = (title) => page.getByRole('table', { name: title, exact: true }).locator('tbody tr')

async function load(name, content) {
  await choose({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) })
  await settled()
}

const shownReport = async () => JSON.parse(await download('JSON'))

/** The report of the copied command line, from the built command in a real shell. */
async function runCopied(cwd) {
  await press('Copy command')
  await page.getByText('Copied.').waitFor()
  const copied = await page.evaluate(() => navigator.clipboard.readText())
  const { stdout, stderr } = await runLine(`${copied} --quiet --format json`, cwd)
  expect(stderr).toBe('')
  return JSON.parse(stdout)
}

/** Chromium's logarithm and Node's can differ in the last place. */
function nearly(value, tolerance = 1e-12) {
  if (typeof value === 'number' && !Number.isInteger(value)) {
    return expect.closeTo(value, -Math.log10(2 * tolerance * Math.abs(value)))
  }
  if (typeof value !== 'object') return value
  if (Array.isArray(value)) return value.map((item) => nearly(item, tolerance))
  return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, nearly(v, tolerance)]))
}

test('it opens on the simulated burst, analysed as its command line analyses it', async () => {
  expect(await control('Data').textContent()).toContain('Simulated burst, not real data')
  expect(await rowsOf('Fitted pulses').count()).toBe(3)
  const [shown, copied] = [await shownReport(), await runCopied()]
  expect(shown.blocks).toEqual(nearly(copied.blocks))
  expect(shown.settings).toEqual(copied.settings)
  expect(shown.durations).toEqual(nearly(copied.durations, 1e-9))
})

test("trigger 551 gives the command's blocks, in the table and in every download", async (context) => {
  needsRealData(context)
  const name = 'tteascii.00551'
  await load(name, realFile(name))
  const { blocks } = await report(['segment', realPath(name)])
  expect(await textOf('status')).toContain(`Found ${blocks.length} blocks`)
  expect((await shownReport()).blocks).toEqual(blocks)
  const counts = await rowsOf('Blocks').locator('td:nth-child(4)').allTextContents()
  expect(counts).toEqual(blocks.slice(0, 20).map(({ counts }) => counts.toLocaleString('en')))

  const table = await succeed(['segment', realPath(name), '--format', 'csv'])
  expect(String(await download('CSV'))).toBe(table)
  expect(String(await download('ECSV'))).toMatch(/^# %ECSV 1\.0\n/)
  const fits = await download('FITS')
  const firstStop = Buffer.alloc(8)
  firstStop.writeDoubleBE(blocks[0].stop)
  expect([fits.toString('latin1', 0, 9), fits.includes(firstStop)]).toEqual(['SIMPLE  =', true])
  expect(String(await download('SVG'))).toMatch(/^<svg .*>tteascii\.00551<.*<\/svg>$/s)
  const png = await download('PNG')
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1520])

  await control('Find').selectOption('pulses')
  await control('Method').selectOption('iterative')
  await enter('Channels', '2, 3')
  await enter('False-alarm rate', '0.01')
  const shown = await shownReport()
  expect(shown.settings).toEqual({ channels: [2, 3], method: 'iterative', falseAlarm: 0.01 })
  expect(shown).toEqual(nearly(await runCopied(realPath(''))))
})

test("a gzipped FITS file gives the command's report", async (context) => {
  needsRealData(context)
  await load('xte_test.evt.gz', realFile('xte_test.evt.gz'))
  expect(await control('Time column').textContent()).toContain('TIME')
  const shown = await shownReport()
  expect(shown.blocks).toEqual((await report(['segment', realPath('xte_test.evt.gz')])).blocks)
  expect(shown).toEqual(nearly(await runCopied(realPath(''))))
})

test('work can be cancelled, and a slow answer never replaces a newer one', async (context) => {
  needsRealData(context)
  await choose(realPath(GBM))
  await settled()
  const { blocks, input } = await shownReport()
  expect(input.counts).toBeGreaterThan(284_000)
  expect(blocks).toEqual((await report(['segment', realPath(GBM)])).blocks)

  await control('Method').selectOption('posterior')
  await page.getByText('Fine tuning').click()
  // Billions of pairs of boundaries, so that it is still at work when it is stopped.
  await control('Exact up to').fill('100000')
  await control('Exact up to').press('Enter')
  await page.locator('progress[value]').waitFor()
  await press('Cancel')
  expect([await textOf('status'), await rowsOf('Blocks').count()]).toEqual(['Cancelled.', 0])
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0)

  await press('Start again')
  await load('step.csv', stepBins)
  expect(await textOf('status')).toBe('Found 2 blocks.')
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(1)
})

test('a shape adds a table of the blocks that slope', async () => {
  const rows = Array.from({ length: 21 }, (_, t) => [t, 5 + 2 * t, 0.1])
  await load('ramp.csv', csv('time,flux,error', rows))
  await control('Blocks are').selectOption('linear')
  await settled()
  expect(await textOf('status')).toMatch(/^Found 1 sloped block/)
  expect(await rowsOf('Sloped blocks').textContent()).toContain('2.0000 ± 0.0036')
  await control('Blocks are').selectOption('')
  await settled()
  expect(await rowsOf('Sloped blocks').count()).toBe(0)
})

test('a bad file gets its error in place, and the next file works', async () => {
  await load(
    'noise.fits',
    Uint8Array.from({ length: 4000 }, (_, i) => (i * 131) % 256),
  )
  expect(await textOf('alert')).toMatch(/^The file is not in a format that can be read/)
  expect(await rowsOf('Blocks').count()).toBe(0)
  await load('empty.csv', '')
  expect(await textOf('alert')).toBe('The file is empty; choose another.')
  await load('step.csv', stepBins)
  await enter('False-alarm rate', 'low')
  expect(await textOf('alert')).toBe('False-alarm rate needs a number, but got "low".')
  await enter('False-alarm rate', '')
  expect([await page.getByRole('alert').count(), await rowsOf('Blocks').count()]).toEqual([0, 2])
})

test('pasted text is read, and an error leads to the control that it asks for', async () => {
  const text = csv('date,flux,error', ['03/04/2024,1,0.1', '04/04/2024,1,0.1', '05/06/2024,9,0.1'])
  await page.evaluate((text) => navigator.clipboard.writeText(text), text)
  await page.getByRole('heading', { level: 1 }).click()
  await page.keyboard.press('ControlOrMeta+V')
  await page.getByRole('alert').getByRole('button', { name: 'Date order' }).click()
  await page.keyboard.press('ArrowDown')
  const shown = await shownReport()
  expect(shown.settings).toEqual({ dateOrder: 'dmy' })
  const path = folder({ 'pasted.txt': await download('Save pasted.txt') })
  expect(shown).toEqual(nearly(await runCopied(path())))
})

test('the names of a dropped file and its columns stay text, in the page and the shell', async () => {
  const name = `-it's <img src=x> $(echo a) "b".csv`
  const rows = Array.from({ length: 50 }, (_, i) => [i, 5, i % 2 ? 1000 : 10])
  const content = csv("time,counts,Bob's $HOME", rows)
  const dataTransfer = await page.evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([content], name))
      return transfer
    },
    [name, content],
  )
  await page.dispatchEvent('.chooser', 'drop', { dataTransfer })
  await settled()
  await give('Counts column', "Bob's $HOME")
  const { blocks } = await shownReport()
  expect(blocks).toHaveLength(50)
  expect(blocks).toEqual((await runCopied(folder({ [name]: content })())).blocks)
  expect(await control('Data').locator('strong').textContent()).toBe(name)

  expect(await rowsOf('Blocks').count()).toBe(20)
  await press('Last')
  const numbers = await rowsOf('Blocks').locator('td:first-child').allTextContents()
  expect([numbers[0], numbers.at(-1)]).toEqual(['41', '50'])
})

test('the figure of a burst opens zoomed, with its cumulative curve, and can show all', async () => {
  await load(
    'burst.csv',
    await succeed('simulate --bins 2000 --duration 400 --rate 500 --pulse 150,5000,0.3,1'),
  )
  await control('Find').selectOption('pulses')
  const svg = control('Zoomable figure').locator('svg').first()
  const span = async () => {
    await settled()
    expect(await svg.locator('[aria-description=cumulative]').count()).toBe(1)
    return svg.evaluate((svg) => svg.timeAt(1e6) - svg.timeAt(0))
  }
  const zoomed = await span()
  expect(zoomed).toBeLessThan(100)
  await press('Reset zoom')
  expect(await span()).toBeCloseTo(400)
  await press('Zoom to burst')
  expect(await span()).toBe(zoomed)
})

test('the figure zooms by keys, buttons and dragging, and tells what is under the pointer', async () => {
  await load('step.csv', stepBins)
  const figure = control('Zoomable figure')
  const svg = figure.locator('svg').first()
  const axis = () => svg.evaluate((svg) => [svg.timeAt(0), svg.timeAt(1e6)])
  await figure.press('+')
  expect(await axis()).toEqual([5, 15])
  await figure.press('ArrowRight')
  expect(await axis()).toEqual([7.5, 17.5])
  await press('Reset zoom')
  await settled()
  expect(await axis()).toEqual([0, 20])

  await figure.hover()
  await figure.locator('[aria-label=tip] text').waitFor()
  const { x, y, height } = await figure.boundingBox()
  const wanted = await svg.evaluate((svg) => [svg.timeAt(200), svg.timeAt(400)])
  await page.mouse.move(x + 400, y + height / 2)
  await page.mouse.down()
  await page.mouse.move(x + 200, y + height / 2)
  await page.mouse.up()
  await settled()
  expect(await axis()).toEqual(nearly(wanted, 1e-6))
})

test('it fits a phone, and the figure follows dark mode', async () => {
  await press('Simulated burst')
  await page.setViewportSize({ width: 340, height: 700 })
  await page.emulateMedia({ colorScheme: 'dark' })
  await settled()
  await page.locator('.figure > div > svg[width="308"] > rect[fill="#1b1b1f"]').waitFor()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340)
})

test('a VOTable is read, and each condition on its rows is a --where of the command line', async () => {
  const cells = (i) => [i, 'gri'[i % 3], 10 + (i % 7) / 7, 1].map((cell) => `<TD>${cell}</TD>`)
  const text = `<?xml version="1.0"?><VOTABLE version="1.4"><RESOURCE><TABLE>
<FIELD name="time" datatype="double"/><FIELD name="filter" datatype="char" arraysize="*"/>
<FIELD name="flux" datatype="double"/><FIELD name="flux_err" datatype="double"/><DATA><TABLEDATA>
${Array.from({ length: 60 }, (_, i) => `<TR>${cells(i).join('')}</TR>`).join('')}
</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>`
  await load('curve.xml', text)
  await enter('Keep rows where', 'filter=g; filter=r')
  expect(await shownReport()).toMatchObject({
    input: { points: 40 },
    settings: { where: ['filter=g', 'filter=r'] },
  })
  expect(await line()).toBe('bayesblocks segment curve.xml --where filter=g --where filter=r')
})

test('the slider moves along the path', async () => {
  await load('steps.csv', await succeed('simulate --seed 7'))
  const { path } = await report('path -', { stdin: await succeed('simulate --seed 7') })
  for (const step of [path.length - 1, 1, path.length - 2]) {
    await control('Step of the path').fill(String(step))
    const { blocks } = await shownReport()
    expect(blocks.map(({ start }) => start)).toEqual(path[step].edges.slice(0, -1))
  }
})

test('the simulated field is mapped as its command line maps it, and zooms to a dragged box', async () => {
  await press('Simulated field')
  await settled()
  await enter('False-alarm rate', '0.01')
  const [shown, copied] = [await shownReport(), await runCopied()]
  expect(shown.method.falseAlarm).toBe(0.01)
  expect(shown.settings).toEqual(copied.settings)
  const counts = copied.regions.map(({ counts }) => counts.toLocaleString('en'))
  expect(await rowsOf('Regions').locator('td:nth-child(4)').allTextContents()).toEqual(counts)
  expect(await textOf('status')).toContain(`Found ${counts.length} regions`)
  expect(String(await download('REG')).match(/text=/g)).toHaveLength(counts.length)
  expect(await control('Blocks are').count()).toBe(0)

  const ticks = async (axis) => (await control(axis).locator('text').allTextContents()).map(Number)
  const frame = control('Zoomable figure').locator('svg svg')
  await frame.scrollIntoViewIfNeeded()
  const { x, y, width, height } = await control('window').boundingBox()
  await page.mouse.move(x + 0.65 * width, y + 0.65 * height)
  await page.mouse.down()
  await page.mouse.move(x + 0.85 * width, y + 0.85 * height)
  await page.mouse.up()
  for (const tick of await ticks('x-axis')) expect(Math.abs(tick - 7.5)).toBeLessThan(1.1)
  for (const tick of await ticks('y-axis')) expect(Math.abs(tick - 2.5)).toBeLessThan(1.1)
  expect(String(await download('SVG'))).toContain('>7.4<')
  await press('Reset zoom')
  expect(await ticks('x-axis')).toContain(2)
})

test('a table of positions opens as a map, and one that also has times does so when asked', async () => {
  const places = Array.from({ length: 300 }, (_, i) => [
    (359 + 2 * ((i * 0.618) % 1)) % 360,
    10 + i / 150,
  ])
  await load(
    'sky.csv',
    csv(
      'ra,dec,flux',
      places.map((place, i) => [...place, 0.5 + (i % 7)]),
    ),
  )
  expect(await control('Find').inputValue()).toBe('map')
  expect(await control('x-axis').textContent()).toMatch(/0\.0°359\.\d°/)
  const timed = places.map((place, i) => [i, ...place])
  await load('timed.csv', csv('time,ra,dec', timed))
  expect(await control('Find').inputValue()).toBe('')
  await control('Find').selectOption('map')
  await enter('Window', '359.5:0.5,10:11')
  const inside = places.filter(([ra, dec]) => (ra >= 359.5 || ra <= 0.5) && dec <= 11)
  expect((await shownReport()).input.counts).toBe(inside.length)
})

test.for([
  // Its fit covers only a part of the data, so the rest has no residuals.
  ['discsc_bfits_999.fits', { Find: 'pulses', 'Fit the pulses': true }],
  ['tte_bfits_3770.fits', { Find: 'lags', 'Reference band': '2' }],
  ['M87_tev-000058-lc.ecsv', { Find: 'odds' }],
  ['coal_dates.csv', { Find: 'path', 'Highest penalty': '20' }],
  ['GRB070809_xrt_rawSwiftData.csv', { Find: 'limits', Trials: '50', 'Burst lengths': '5000' }],
  ['coal_dates.csv', { Find: 'lags' }, true],
])(
  '%s with %j is shown or refused as by the command',
  async ([name, controls, refused = false], context) => {
    needsRealData(context)
    expect(await audit(realPath(name), controls)).toEqual({ refused, faults: [] })
  },
)

test('several files are the channels of one burst, and the lines for watch and batch run', async () => {
  const path = folder({ 'a.csv': stepBins, 'b.csv': stepBins.replaceAll(',400', ',900') })
  await choose([path('a.csv'), path('b.csv')])
  await enter('From', '2')
  const shown = await shownReport()
  expect(shown.blocks[1].channels.map(({ counts }) => counts)).toEqual([4000, 9000])
  expect(shown).toEqual(nearly(await runCopied(path())))
  const [, watch, batch] = await page.locator('.line code').allTextContents()
  expect(watch).toBe('bayesblocks watch a.csv --from 2 --sigma 7')
  expect(await runLine(`${watch} && ${batch}`, path())).toMatchObject({ code: 0 })
  expect(readFileSync(path('results/summary.csv'), 'utf8')).toMatch(/a\.csv.*\n.*b\.csv/)
  await enter('Find', 'odds')
  expect(await textOf('alert')).toBe('This analysis is of one file, but there are 2; choose one.')
})

test("the figure's options and its zoom reach the saved figure and the command line alike", async () => {
  await load('step.csv', stepBins)
  await give('Title', "Bob's <b>step</b>")
  await give('Label', 'Photons a second')
  await give('Size', '500x300')
  await give('Axes', 'y')
  await press('Zoom in')
  const saved = String(await download('SVG'))
  expect(saved).toMatch(/^<svg [^>]*width="500" height="300".*Bob's &lt;b&gt;step.*Photons a/s)
  expect(await control('Range').inputValue()).toBe('5:15')
  const path = folder({ 'step.csv': stepBins })
  await runCopied(path())
  const drawn = (svg) => svg.match(/(?<= d=")[^"]+|(?<=>)[^<>\n]+(?=<)/g)
  expect(drawn(saved)).toEqual(drawn(readFileSync(path('step-segment.svg'), 'utf8')))
  await press('PDF')
  expect(await line()).toContain('--plot step-segment.pdf --plot-title')
  await press('PDF')
})

test('a figure that cannot be binned or drawn says why, and leaves the rest of the page', async () => {
  await load('step.csv', stepBins)
  for (const [label, text, reason] of [
    ['Range', '50:60', /^Range holds none of the data/],
    ['Range', 'soon', /^Range needs two times/],
    ['Size', '400x30', /^Size .* needs at least/],
  ]) {
    await enter(label, text)
    expect(await textOf('alert')).toMatch(reason)
    expect(await control(label).getAttribute('aria-invalid')).toBe('true')
    expect([await rowsOf('Blocks').count(), (await shownReport()).blocks.length]).toEqual([2, 2])
    await press('SVG')
    expect(await control('Downloads and command line').getByRole('alert').textContent()).toMatch(
      reason,
    )
    await enter(label, '')
    expect(await blemishes()).toEqual([])
  }
})

test('a table that fails leaves the figure and the downloads, and is back with the next file', async () => {
  await page.evaluate(() => {
    const { toFixed } = Number.prototype
    Number.prototype.toFixed = function (digits) {
      if (Number(this) !== 4000) return toFixed.call(this, digits)
      Number.prototype.toFixed = toFixed
      throw new Error('planted')
    }
  })
  await load('step.csv', stepBins)
  expect(await blemishes()).toEqual(['Unexpected failure: planted'])
  expect((await shownReport()).blocks).toHaveLength(2)
  await load('step.csv', stepBins)
  expect([await blemishes(), await rowsOf('Blocks').count()]).toEqual([[], 2])
})

test('zooming follows the axis as it is drawn, with a gap cut short or logarithmic unasked', async () => {
  const range = async () => (await control('Range').inputValue()).split(':').map(Number)
  const visits = Array.from({ length: 20 }, (_, i) => (i < 10 ? i : 990 + i))
  await load(
    'visits.csv',
    csv(
      'start,stop,counts',
      visits.map((t) => [t, t + 1, 100]),
    ),
  )
  await press('Zoom in')
  // The middle half of the time would hold no data at all.
  expect((await range()).map((end) => Math.floor(end / 10))).toEqual([0, 100])

  const times = Array.from({ length: 41 }, (_, i) => 10 ** (1 + i / 10))
  await load(
    'afterglow.csv',
    csv(
      'time,flux,error',
      times.map((t) => [t, 1 / t, 0.1 / t]),
    ),
  )
  await press('Zoom in')
  const [start, stop] = await range()
  expect([start, stop].map((end) => Math.round(Math.log10(end)))).toEqual([2, 4])
  await settled()
  await press('Later')
  expect(await range()).toEqual(
    nearly(
      [start, stop].map((end) => end * (stop / start) ** 0.25),
      1e-5,
    ),
  )
  await enter('Axes', 'none')
  expect([await blemishes(), await line()]).toEqual([
    [],
    expect.stringContaining('--plot-log none'),
  ])
})
