import { findChromium } from '@bayesblocks/testing'
import { chromium } from 'playwright-core'
import { serveSite } from '../server'

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

/** Serves the built site on loopback, and starts one Chromium to visit it. */
export async function openSite() {
  const server = await serveSite(0)
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET })
  const { origin } = server

  /** A fresh tab. `faults` gathers console errors, and requests that do more than get the site. */
  async function visit(path, options = {}) {
    const permissions = ['clipboard-read', 'clipboard-write']
    const context = await browser.newContext({ permissions, ...options })
    // This only ends a hang.
    context.setDefaultTimeout(90_000)
    const faults = []
    context.on('console', (line) => line.type() === 'error' && faults.push(line.text()))
    context.on('weberror', (error) => faults.push(String(error.error())))
    context.on('request', (request) => {
      const url = new URL(request.url())
      const own = url.protocol === 'data:' || (url.origin === origin && !url.search)
      if (!own || request.method() !== 'GET') faults.push(`${request.method()} ${url}`)
    })
    const page = await context.newPage()
    await page.goto(origin + path)
    return { page, faults }
  }

  async function close() {
    await browser.close()
    server.close()
  }

  return { visit, close }
}
