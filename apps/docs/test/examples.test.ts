import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { format } from 'node:util'
import { needsRealData, realPath } from '@bayesblocks/testing'
import { expect, onTestFinished, test, vi } from 'vitest'
import { runShell } from './shell'

const DOCS = fileURLToPath(new URL('..', import.meta.url))

/** The mission files that examples use, by their names in the manual. */
const REAL_FILES = {
  'tteascii.00551': 'tteascii.00551',
  'glg_tte.fit': 'glg_tte_n6_bn110721200_v00.fit',
  'glg_cspec.pha': 'glg_cspec_n6_bn110721200_v00.pha',
  'GRB070809_xrt.qdp': 'GRB070809_xrt_rawSwiftData.csv',
  'lcurveA.fits': 'lcurveA.fits',
  'xte_test.evt.gz': 'xte_test.evt.gz',
}

function examplesOf(page) {
  const fences = readFileSync(join(DOCS, page), 'utf8').matchAll(/^```(sh|js|ts)\n([\s\S]*?)^```/gm)
  return Array.from(fences, ([, language, code]) => ({ language, code }))
}

/** Moves to an empty folder for one test. It lies within the site, where imports find the packages. */
function enterFolder() {
  const cache = join(DOCS, '.vitepress/cache')
  mkdirSync(cache, { recursive: true })
  const [before, folder] = [process.cwd(), mkdtempSync(join(cache, 'examples-'))]
  process.chdir(folder)
  onTestFinished(() => {
    process.chdir(before)
    rmSync(folder, { recursive: true })
  })
}

/** Runs a module. A comment after a `console.log` is what that call must print. */
async function runModule(code, name) {
  writeFileSync(name, code)
  const printed = []
  const log = vi.spyOn(console, 'log').mockImplementation((...all) => printed.push(format(...all)))
  await import(join(process.cwd(), name)).finally(() => log.mockRestore())
  const promised = Array.from(
    code.matchAll(/^console\.log\(.*\) \/\/ (.*)$/gm),
    (match) => match[1],
  )
  if (promised.length > 0) expect(printed).toEqual(promised)
}

const pages = [...readdirSync(DOCS).filter((name) => name.endsWith('.md')), '../../README.md']

// A page's examples run in order in one folder, so each can use the files of those before it.
for (const page of pages.filter((page) => examplesOf(page).length > 0)) {
  test(`the examples of ${page} run`, async (context) => {
    const examples = examplesOf(page)
    enterFolder()
    for (const [name, real] of Object.entries(REAL_FILES)) {
      if (!examples.some(({ code }) => code.replace(/^npm .*/gm, '').includes(name))) continue
      needsRealData(context)
      symlinkSync(realPath(real), name)
    }
    for (const [i, { language, code }] of examples.entries()) {
      if (language === 'sh') await runShell(code)
      else await runModule(code, `example-${i}.${language}`)
    }
  })
}

test('an example fails when its command fails, or when it prints something else', async () => {
  enterFolder()
  await expect(runShell('bayesblocks segment absent.csv')).rejects.toThrow('absent.csv')
  await expect(runShell('bayesblocks demo > demo.txt')).rejects.toThrow('cannot run')
  await expect(runModule('console.log(1 + 1) // 3', 'sum.js')).rejects.toThrow("'3'")
})
