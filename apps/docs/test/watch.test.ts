import { needsChromium } from '@bayesblocks/testing'
import { expect, onTestFinished, test } from 'vitest'
import { openSite } from './browser'

test('the demonstration is quiet until a burst, marks one alert, and heeds its controls', async (context) => {
  needsChromium(context)
  const site = await openSite()
  onTestFinished(site.close)
  const { page, faults } = await site.visit('/watch.html')
  const press = (name) =>
    page.locator('.demonstration').getByRole('button', { name, exact: true }).click()
  const log = () => page.getByRole('log').textContent()
  const curve = () => page.locator('.demonstration .rate').getAttribute('d')
  await page.clock.install({ time: 0 })
  await page.waitForSelector('.demonstration')
  await page.clock.pauseAt(3.6e6)

  await press('Start')
  await page.clock.runFor(5000)
  expect(await log()).toBe('No alert yet.')
  await press('Inject a burst')
  await page.clock.runFor(8000)
  const alert = JSON.parse(await log())
  expect(alert.time).toBeGreaterThan(5)
  expect(alert.time).toBeLessThan(5.5)
  expect(await page.locator('.demonstration .alert').count()).toBe(1)

  expect(await page.getByRole('status').textContent()).toMatch(/^In a burst/)

  await page.getByRole('slider').fill('9')
  await press('Inject a burst')
  await page.clock.runFor(4000)
  expect(JSON.parse((await log()).split('\n')[1]).sigma).toBeGreaterThanOrEqual(9)

  await press('Pause')
  const paused = await curve()
  await page.clock.runFor(1000)
  expect(await curve()).toBe(paused)
  expect(faults).toEqual([])
})
