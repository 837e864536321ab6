import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { format } from 'node:util'
import { needs } from '@bayesblocks/testing'
import { findPython } from '@bayesblocks/testing/wheel'
import { expect, onTestFinished, vi } from 'vitest'
import { fencesOf, pictureOf } from '../build/fences'
import { exampleEnvironment, runShell } from '../build/shell'

export const ROOT = join(import.meta.dirname, '../../..')

/** Moves to a folder that holds only the clone's `examples`. Its imports are those of `project`. */
function enterFolder(project) {
  const [before, folder] = [process.cwd(), mkdtempSync(join(ROOT, project, '.examples-'))]
  symlinkSync(join(ROOT, 'examples'), join(folder, 'examples'))
  process.chdir(folder)
  onTestFinished(() => {
    process.chdir(before)
    rmSync(folder, { recursive: true })
  })
  return folder
}

function environment() {
  const env = exampleEnvironment()
  const PATH = [join(import.meta.dirname, 'stand-ins'), env.PATH].join(delimiter)
  return { ...env, PATH }
}

async function runCommands(fence, folder) {
  const running = runShell(fence.code, folder, environment())
  if (fence.note === 'fails') {
    await expect(running).rejects.toThrow()
    return running.catch((error) => error.cause)
  }
  const printed = await running
  expect(printed).not.toMatch(/\b(NaN|Infinity|undefined)\b/)
  const picture = pictureOf(fence)
  if (picture) expect(existsSync(picture.file), picture.file).toBe(true)
  return printed
}

/** A comment after a `console.log` is what that call must print. */
async function runModule(code, path) {
  writeFileSync(path, code)
  const printed = []
  const log = vi.spyOn(console, 'log').mockImplementation((...all) => printed.push(format(...all)))
  await import(path).finally(() => log.mockRestore())
  const calls = Array.from(code.matchAll(/^console\.log\(.*?\)(?: \/\/ (.*))?$/gm))
  expect(printed).toEqual(calls.map(([, comment]) => comment ?? expect.any(String)))
  return printed.join('\n')
}

/** Runs a program beside a copy of what the wheel holds. A comment after a `print` is its line. */
function runPython(code, cwd, context) {
  const python = findPython(['astropy', 'pandas'])
  needs(context, python !== undefined, 'Python 3.10 with astropy and pandas')
  cpSync(join(ROOT, 'apps/python/src'), cwd, { recursive: true })
  symlinkSync(join(ROOT, 'apps/cli/dist'), join(cwd, 'bayesblocks/_command'))
  const printed = execFileSync(python, ['-c', code], { cwd, encoding: 'utf8', stdio: 'pipe' })
  const promised = Array.from(code.matchAll(/^ *print\(.*\) {2}# (.*)$/gm), (match) => match[1])
  expect(printed.split('\n').slice(0, -1)).toEqual(promised)
}

const words = (text) => text.trim().replace(/\s+/g, ' ')

/**
 * Runs the fenced blocks of a page in order, in one folder. A `text` block is part of what the
 * example before it printed. Python comes last, as one program, since it may have to be skipped.
 */
export async function runExamples(markdown, project, context) {
  const folder = enterFolder(project)
  let [printed, python] = ['', '']
  for (const [i, fence] of fencesOf(markdown).entries()) {
    const { language, code } = fence
    if (language === 'sh') printed = await runCommands(fence, folder)
    else if (language === 'js') printed = await runModule(code, join(folder, `example-${i}.js`))
    else if (language === 'text') expect(words(printed)).toContain(words(code))
    else if (language === 'python') python += code
    else if (language === 'bibtex') expect(code).toMatch(/^@article\{/)
    else throw new Error(`Nothing runs a block of "${language}":\n${code}`)
  }
  if (python) runPython(python, folder, context)
}
