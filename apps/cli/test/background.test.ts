import { needsRealData, realPath } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { csv, fail, folder, report, succeed } from './harness'

const bins = (before: number, after: number) =>
  csv(
    'start,stop,counts',
    Array.from({ length: 20 }, (_, i) => [i, i + 1, i < 10 ? before : after]),
  )

test('a step that the off region shares is no block', async () => {
  const at = folder({ on: bins(70, 250), off: bins(40, 400) })
  const line = ['segment', at('on'), '--off', at('off'), '--off-scale', '0.5']
  expect((await report(line)).blocks).toMatchObject([{ rate: 160, background: 110, net: 50 }])
  expect(await succeed(line)).toMatch(/background +net +± +σ/)
})

test('a background is refused where it cannot be used', async () => {
  const at = folder({ on: bins(70, 250), off: bins(40, 400) })
  expect(await fail(2, ['segment', at('on'), '--off', at('off')])).toContain('give --off-scale')
  expect(await fail(1, ['odds', at('on'), '--off', at('gone')])).toContain(`${at('gone')}: No such`)
  expect(await fail(2, ['batch', at('on'), '--off', at('off'), '-o', at('out')])).toContain(
    '--off-column',
  )
})

test("eROSITA's curve has its own background and scale", async (context) => {
  needsRealData(context)
  const { input } = await report([
    'segment',
    realPath('LightCurve_bexvar.fits'),
    '--off-column',
    'BACK_COUNTS',
  ])
  expect(input.counts).toBe(2653)
  expect(input.background.counts).toBeCloseTo(143.3, 1)
})
