import { readFileSync } from 'node:fs'
import { fitsverify, needsFitsverify, needsRealData, realPath } from '@bayesblocks/testing'
import { describe, expect, test } from 'vitest'
import { csv, fail, folder, report, stepBins, succeed } from './harness'

describe('ECSV and FITS', () => {
  test.for(['out.ecsv', 'out.fits'])('%s holds the flags of reading too', async (name) => {
    const path = folder()
    await succeed(['segment', '-', '--mode', 'bins', '-o', path(name)], { stdin: stepBins })
    const text = readFileSync(path(name), 'latin1')
    expect(text).toMatch(name === 'out.fits' ? /^SIMPLE {2}=/ : /^# %ECSV/)
    expect(text).toMatch(/settings.*mode"?: ?"bins"/i)
  })

  test('FITS is refused on a terminal', async () => {
    expect(await fail(2, 'demo --format fits', { columns: 80 })).toContain('--output')
  })

  test.for([['segment'], ['segment', '--method', 'posterior'], ['odds']])(
    'fitsverify accepts what %s writes for an awkward file name',
    async (words, context) => {
      needsFitsverify(context)
      const name = `${`γ it's "a" & `.repeat(12)}.csv`
      const path = folder({ [name]: stepBins })
      await succeed([...words, path(name), '-o', path('out.fits')])
      expect(fitsverify(path('out.fits'))).toContain('found 0 warning(s) and 0 error(s)')
    },
  )
})

describe('dates', () => {
  const day = (i) => new Date(Date.UTC(2024, 0, 1 + i)).toISOString().slice(0, 10)
  const rows = Array.from({ length: 60 }, (_, i) => [day(i), day(i + 1), i < 31 ? 100 : 400])
  const stdin = csv('start,stop,counts', rows)

  test('show as dates, with rates in a day', async () => {
    const text = await succeed('segment -', { stdin })
    expect(text).toMatch(/start \(UTC\) .* exposure \(d\) +rate \(\/d\)/)
    expect(text).toMatch(/2 +2024-02-01T00:00 +2024-03-01T00:00 +11,600 +29d +400\.0 /)
  })

  test('may give the range and the origin, which moves the MJD of time 0', async () => {
    const flags = '--from 2024-01-11 --to 2024-02-11 --origin 2024-01-31T12:00'
    const { input } = await report(`segment - ${flags}`, { stdin })
    expect(input).toMatchObject({ start: -20.5 * 86400, stop: 10.5 * 86400, counts: 6100 })
    expect(input).toMatchObject({ mjdRef: [60340, 0.5], originDate: '2024-01-31T12:00:00.000Z' })
    expect(input.dates).toBeUndefined()
  })

  test('refuse a bare year, a day that never was, and data that are not dated', async () => {
    expect(await fail(2, 'segment - --from 2024', { stdin })).toContain('2024-01-01')
    expect(await fail(2, 'segment - --to 2024-02-30', { stdin })).toContain('--to')
    expect(await fail(2, 'segment - --to 2024-02-01', { stdin: stepBins })).toContain('a number')
  })
})

describe('inspect', () => {
  test('sums up the times, channels and detectors', async () => {
    const stdin = csv('time,channel,detector', ['3,1,7', '1,2,7', '2,1,0'])
    expect((await report('inspect -', { stdin })).data).toMatchObject({
      mode: 'events',
      rows: 3,
      range: { start: 1, stop: 3 },
      channels: [
        { channel: 1, counts: 2 },
        { channel: 2, counts: 1 },
      ],
    })
    expect(await succeed('inspect -', { stdin })).toMatch(
      /Detectors +0 \(1 event\), 7 \(2 events\)/,
    )
  })

  test('shows the columns of a file that needs a flag, and the flag', async () => {
    const stdin = csv('alpha,beta,gamma,delta', ['1,2,3,4', '2,3,4,5'])
    expect(await succeed('inspect -', { stdin })).toMatch(
      /alpha: .*\n.*beta, gamma[\s\S]*Not read .*--\w+/,
    )
    const { message } = JSON.parse(await succeed('inspect - --format json', { stdin }))
    expect(message).toMatch(/column/i)
  })

  test('refuses a flag that does not apply', async () => {
    expect(await fail(2, 'inspect - --gti 1', { stdin: stepBins })).toContain('--gti')
  })
})

test('--energy picks the channels of a GBM file, and times keep their MJD', async (context) => {
  needsRealData(context)
  const line = ['segment', realPath('glg_tte_n6_bn110721200_v00.fit'), '--bins', '100']
  const { input, warnings } = await report([...line, '--energy', '50:300', '--origin', 'trigger'])
  expect(warnings).toEqual([])
  expect(input.reading).toMatch(/For 50 to 300 keV, kept channels \d+ to \d+/)
  // GRB 110721A triggered at 04:47:43.76 UTC, when TT was 66.184 s ahead.
  expect(input).toMatchObject({
    triggerTime: 0,
    timeSystem: 'TT',
    mjdRef: [55763, expect.anything()],
  })
  expect(input.mjdRef[1] * 86400 - 66.184).toBeCloseTo(4 * 3600 + 47 * 60 + 43.76, 2)
})

test('the table places the trigger among the offsets', async () => {
  const stdin = `# triggerTime: 500000003.5\n${csv('start,stop,counts', ['500000000,500000010,7'])}`
  expect(await succeed('segment -', { stdin })).toContain('Trigger at 3.500; --origin trigger')
})

test('the table of the posterior says how sure each edge is, and how many there are', async () => {
  const text = await succeed('segment - --method posterior --level 0.8', { stdin: stepBins })
  expect(text).toMatch(
    /change at +80% from +to +probability\n.*\n +10\.000 +9\.500 +10\.500 +>0\.999/,
  )
  const { posterior } = await report('segment - --method posterior', { stdin: stepBins })
  const one = posterior.changePointCounts[1].toFixed(3)
  expect(text).toMatch(new RegExp(`change points +probability\\n.*\\n +1 +${one}\\n`))
})
