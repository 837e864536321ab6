import { execFileSync, spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const PROJECT = fileURLToPath(new URL('../../../apps/python', import.meta.url))

/** The modules that build a wheel, and those that also install and run it. */
export const TO_BUILD = ['build', 'hatchling']
export const TO_INSTALL = [...TO_BUILD, 'venv', 'pip', 'numpy']

const PROBE = `
import importlib.util, sys
if sys.version_info >= (3, 10) and all(map(importlib.util.find_spec, sys.argv[1:])):
    print(sys.executable)
`

/**
 * A Python that has some modules: the one in `BAYESBLOCKS_PYTHON`, or else the system's own or the
 * first on the PATH.
 */
export function findPython(modules: string[]): string | undefined {
  const { BAYESBLOCKS_PYTHON: chosen } = process.env
  for (const program of chosen ? [chosen] : ['/usr/bin/python3', 'python3']) {
    const { stdout } = spawnSync(program, ['-c', PROBE, ...modules], { encoding: 'utf8' })
    if (stdout?.trim()) return stdout.trim()
  }
  return undefined
}

/** Builds the wheel around the command's last build, with no network, and gives its path. */
export function buildWheel(python: string, folder: string): string {
  // Debian's hatchling lacks what only editable installs need, so the check would refuse it.
  const flags = ['--wheel', '--no-isolation', '--skip-dependency-check', '--outdir', folder]
  const said = execFileSync(python, ['-m', 'build', ...flags, PROJECT], {
    cwd: PROJECT,
    encoding: 'utf8',
    stdio: 'pipe',
  })
  const name = readdirSync(folder).find((name) => name.endsWith('.whl') && said.includes(name))
  if (!name) throw new Error(`The build made no wheel:\n${said}`)
  return join(folder, name)
}

/** Installs a new wheel in a new virtual environment in a folder, and gives that one's Python. */
export function installWheel(python: string, folder: string): string {
  const wheel = buildWheel(python, folder)
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, ['-m', ...args], { cwd: folder, stdio: 'pipe' })
  // NumPy and pip are the system's, so nothing is fetched.
  run(python, 'venv', '--system-site-packages', '--without-pip', 'venv')
  const own = join(folder, 'venv/bin/python')
  run(own, 'pip', 'install', '--no-index', '--disable-pip-version-check', wheel)
  return own
}
