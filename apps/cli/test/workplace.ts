import { spawn } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect } from 'vitest'
import { csv, folder } from './harness'

/** Thirty bins of 100 counts, but for four of `peak`. */
export const burst = (peak = 400) =>
  csv(
    'start,stop,counts',
    Array.from({ length: 30 }, (_, i) => [i, i + 1, i >= 12 && i < 16 ? peak : 100]),
  )

export const bursts = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [`in/${i % 3}/${i}.csv`, burst(400 + i)]),
  )

/** A working folder with these files, in which to run a bundle. */
export function workplace(bundle, files) {
  const at = folder()
  function write(name, content) {
    fs.mkdirSync(dirname(at(name)), { recursive: true })
    fs.writeFileSync(at(name), content)
  }
  for (const [name, content] of Object.entries(files)) write(name, content)
  const read = (name) => fs.readFileSync(at(name), 'utf8')

  /** `fault` is code that runs in each thread before it renames a file `from` a draft `to` its name. */
  async function run(line, { fault = '', dist = join(bundle, 'dist') } = {}) {
    write(
      '.fault.cjs',
      `const fs = require('fs'), rename = fs.renameSync; let calls = 0
      fs.renameSync = (from, to) => { calls++; ${fault}; rename(from, to) }`,
    )
    const argv = ['-r', './.fault.cjs', join(dist, 'main.js'), ...line.split(' ')]
    const child = spawn(process.execPath, argv, { cwd: at() })
    const ends = [text(child.stdout), text(child.stderr), once(child, 'close')]
    const [stdout, stderr, [code, signal]] = await Promise.all(ends)
    return { code: code ?? signal, said: stdout + stderr }
  }

  function rows(out = 'out') {
    const [header, ...lines] = read(`${out}/summary.csv`).trimEnd().split('\n')
    const names = header.split(',')
    return lines.map((line) => {
      const cells = Array.from(`${line},`.matchAll(/"((?:[^"]|"")*)",|([^,]*),/g), (match) =>
        (match[1] ?? match[2]).replaceAll('""', '"'),
      )
      expect(cells).toHaveLength(names.length)
      return Object.fromEntries(names.map((name, i) => [name, cells[i]]))
    })
  }
  return { at, write, read, run, rows, list: (name) => fs.readdirSync(at(name)) }
}

export const ended = (code, words) => ({ code, said: expect.stringContaining(words) })
