import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll } from 'vitest'

/**
 * Builds the bundle for one test file, as `dist` in the folder that it gives. That is away from
 * node_modules, so that whatever the bundle lacks cannot be found.
 */
export function buildBundle() {
  const root = mkdtempSync(join(tmpdir(), 'bayesblocks-bundle-'))
  beforeAll(() => {
    const tsx = createRequire(import.meta.url).resolve('tsx/cli')
    const cwd = join(import.meta.dirname, '..')
    execFileSync(process.execPath, [tsx, 'build/main.ts', join(root, 'dist')], { cwd })
    writeFileSync(join(root, 'package.json'), '{ "type": "module" }')
  })
  afterAll(() => rmSync(root, { recursive: true }))
  return root
}
