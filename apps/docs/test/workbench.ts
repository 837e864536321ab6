import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

const MAIN = join(import.meta.dirname, '../../cli/dist/main.js')

/** What a user can do in the playground of a page. */
export function workbench(page) {
  const control = (label) => page.getByLabel(label, { exact: true })
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  const choose = (files) => page.setInputFiles('.chooser input[type=file]', files)
  const settled = () =>
    page.waitForSelector('.workbench:not([data-phase=working], :has([aria-busy=true]))')
  const line = () => page.locator('.line code').first().textContent()

  /** Unfolds a control and types, chooses or ticks, without waiting for what follows. */
  async function give(label, value) {
    const field = control(label)
    const kind = await field.evaluate((field) => {
      field.closest('details')?.setAttribute('open', '')
      return field.type
    })
    if (kind === 'checkbox') await field.setChecked(value)
    else if (kind === 'text') await field.fill(value).then(() => field.press('Enter'))
    else await field.selectOption(value)
  }

  async function enter(label, value) {
    await give(label, value)
    await settled()
  }

  async function download(name) {
    await settled()
    const [file] = await Promise.all([page.waitForEvent('download'), press(name)])
    return readFileSync(await file.path())
  }

  /** What is wrong with a page that shows a result: an alert, a missing part, or a number that is none. */
  async function blemishes() {
    await settled()
    return page
      .locator('.outcome')
      .evaluate((outcome) => [
        ...[...outcome.querySelectorAll('[role=alert]')].map((alert) => alert.textContent),
        ...['.figure svg', 'dl'].flatMap((part) =>
          outcome.querySelector(part) ? [] : `no ${part}`,
        ),
        ...(
          outcome.innerHTML.match(/.{0,40}(\bNaN|Infinity|undefined|\[object ).{0,20}/) ?? []
        ).slice(0, 1),
      ])
  }

  /**
   * Opens a file, sets the controls of these labels, and runs the line that the page shows. Gives
   * each way in which the page fails or departs from the command, and whether it refused.
   */
  async function audit(path, controls) {
    await choose(path)
    for (const [label, value] of Object.entries(controls)) await give(label, value)
    await settled()
    const command = await runLine(`${await line()} --quiet --format json`, dirname(path))
    if (await page.locator('[data-phase=failed]').count()) {
      const said = await page.getByRole('alert').evaluate((alert) => {
        const parts = [...alert.childNodes]
        return parts.map((part) => (part.nodeName === 'BUTTON' ? '--' : part.textContent)).join('')
      })
      const words = (text) => text.replace(`${basename(path)}: `, '').replace(/--[a-z-]*/g, '--')
      const isSame = words(command.stderr) === words(`bayesblocks: ${said}\n`)
      const faults = isSame && !/Unexpected/.test(said) ? [] : [`${said} ≠ ${command.stderr}`]
      return { refused: true, faults }
    }
    if (command.code)
      return { refused: false, faults: [`Only the command fails: ${command.stderr}`] }
    const faults = [
      ...(await blemishes()),
      ...differences(JSON.parse(await download('JSON')), JSON.parse(command.stdout)).slice(0, 3),
    ]
    if (await control('Zoomable figure').count()) {
      await control('Zoomable figure').press('0')
      faults.push(...(await blemishes()))
      await control('Zoomable figure').press('+')
      await control('Zoomable figure').hover()
      faults.push(...(await blemishes()))
    }
    return { refused: false, faults }
  }

  return { control, press, choose, settled, line, give, enter, download, blemishes, audit }
}

/** Runs a line in a real shell, where `bayesblocks` is the built command. */
export function runLine(line, cwd) {
  const script = `main=$1; bayesblocks() { "$0" "$main" "$@"; }; ${line}`
  return new Promise((resolve) => {
    const options = { cwd, maxBuffer: 2 ** 29 }
    execFile('sh', ['-c', script, process.execPath, MAIN], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    )
  })
}

/**
 * Where two reports differ. Chromium's logarithm and Node's can differ in the last place, which a
 * sum that nearly cancels makes larger. The edges of blocks must be the same to the bit.
 */
function differences(shown, wanted, path = '') {
  if (shown === wanted) return []
  if (shown instanceof Object && wanted instanceof Object) {
    if (/^\.fit\.pulses\.\d+$/.test(path)) return pulseDifferences(shown, wanted, path)
    const keys = new Set([...Object.keys(shown), ...Object.keys(wanted)])
    return [...keys].flatMap((key) => differences(shown[key], wanted[key], `${path}.${key}`))
  }
  const isEdge = /^\.(blocks\.\d+\.(start|stop)|path\.\d+\.edges\.\d+|changePoint)$/.test(path)
  const tolerance = isEdge ? 0 : path.startsWith('.fit.') ? 1e-4 : 1e-7
  const isNear = Math.abs(shown - wanted) <= tolerance * Math.abs(wanted)
  return typeof shown === 'number' && isNear ? [] : [`${path}: ${shown} ≠ ${wanted}`]
}

/** A fit stops near its optimum, so each number is held to a hundredth of its own error. */
function pulseDifferences(shown, { peakDate, ...wanted }, path) {
  return Object.keys(wanted)
    .filter((key) => {
      const error = key.endsWith('Error') ? wanted[key] : (wanted[`${key}Error`] ?? 0)
      return shown[key] !== wanted[key] && !(Math.abs(shown[key] - wanted[key]) <= 0.01 * error)
    })
    .map((key) => `${path}.${key}: ${shown[key]} ≠ ${wanted[key]}`)
}
