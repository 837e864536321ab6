import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const RELEASE = 'b86b724'
export const ROOT = fileURLToPath(new URL('../../../..', import.meta.url))

/** A built checkout of the release that speeds are compared with. It is made once, and kept. */
export function releasedRoot(): string {
  const git = (...args: string[]) => execFileSync('git', args, { cwd: ROOT, maxBuffer: 2 ** 28 })

  const folder = join(homedir(), '.cache', 'bayesblocks-bench', RELEASE)
  const done = join(folder, 'built')
  if (existsSync(done)) return folder

  console.error(`Building ${RELEASE} in ${folder}`)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  execFileSync('tar', ['-x', '-C', folder], { input: git('archive', RELEASE) })
  const { packageManager } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  for (const step of [
    ['install', '--frozen-lockfile'],
    ['run', 'build:packages'],
  ]) {
    execFileSync('npx', ['-y', packageManager, ...step], { cwd: folder, stdio: ['ignore', 2, 2] })
  }
  writeFileSync(done, '')
  return folder
}
