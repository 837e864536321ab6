import { execFile, spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { needs } from '@bayesblocks/testing'
import { findPython, installWheel, TO_INSTALL } from '@bayesblocks/testing/wheel'
import { afterAll, expect, test } from 'vitest'

const PROJECT = join(import.meta.dirname, '..')
const { version, engines } = JSON.parse(readFileSync(join(PROJECT, '../cli/package.json'), 'utf8'))

const folder = mkdtempSync(join(tmpdir(), 'bayesblocks-python-'))
afterAll(() => rmSync(folder, { recursive: true }))

/** Gives all that a program printed, and fails with that if the program does. */
function run(program, args, cwd = folder, env = {}) {
  const options = { cwd, env: { ...process.env, PYTHONDONTWRITEBYTECODE: '1', ...env } }
  return new Promise<string>((resolve, reject) => {
    execFile(program, args, options, (error, out, err) =>
      error ? reject(new Error(`${out}${err}` || error.message)) : resolve(out + err),
    )
  })
}

let installed

test('the wheel installs outside the checkout, with the command and its licences', async (context) => {
  const python = findPython(TO_INSTALL)
  needs(context, python !== undefined, `Python 3.10 with ${TO_INSTALL.join(', ')}`)
  installed = installWheel(python, folder)
  const script = `
import importlib.metadata, json, sys, bayesblocks
edges = bayesblocks.bayesian_blocks([0, 1, 2, 3], [1, 1, 5, 5], 0.5, "measures").tolist()
rows = len(bayesblocks.segment(bayesblocks.simulate(flat=True, duration=1)).blocks)
wheel = importlib.metadata.distribution("bayesblocks")
print(json.dumps({
    "edges": edges, "rows": rows, "place": bayesblocks.__file__, "version": wheel.version,
    "needs": [one for one in wheel.requires if "extra" not in one],
    "loaded": [name for name in ("pandas", "astropy") if name in sys.modules],
    "files": [file.name for file in wheel.files], "node": ">=%d.%d" % bayesblocks._node.OLDEST,
}))`
  expect(JSON.parse(await run(installed, ['-c', script]))).toEqual({
    edges: [0, 1.5, 3],
    rows: 1,
    place: expect.stringContaining('/venv/lib/'),
    version,
    needs: [expect.stringMatching(/^numpy/)],
    loaded: [],
    files: expect.arrayContaining([
      'py.typed',
      'LICENSE',
      'THIRD-PARTY-NOTICES.txt',
      'DejaVuSans.LICENSE',
    ]),
    node: engines.node,
  })
})

test('the tests in Python pass, on the wheel or else on a copy of what it holds', async (context) => {
  const python = installed ?? findPython(['numpy'])
  needs(context, python !== undefined, 'Python 3.10 with NumPy')
  const copy = join(folder, 'copy')
  if (!installed) {
    cpSync(join(PROJECT, 'src'), copy, { recursive: true })
    cpSync(join(PROJECT, '../cli/dist'), join(copy, 'bayesblocks/_command'), { recursive: true })
  }
  const args = ['-m', 'unittest', 'discover', '-v', '-s', import.meta.dirname]
  const said = await run(python, args, folder, { PYTHONPATH: copy })
  expect(said).toMatch(/^Ran [1-9]\d* tests/m)
  const lacking = new Set(Array.from(said.matchAll(/skipped '(.*)'/g), ([, what]) => what))
  needs(context, lacking.size === 0, `${[...lacking].join(' and ')} for a part; the rest passed`)
})

test('ruff finds nothing to mend or to format', async (context) => {
  needs(context, !spawnSync('ruff', ['--version']).error, 'ruff on the PATH')
  await expect(run('ruff', ['check', '--no-cache'], PROJECT)).resolves.toMatch('passed')
  await expect(run('ruff', ['format', '--check', '--no-cache'], PROJECT)).resolves.toMatch(
    'already',
  )
})

test('mypy --strict accepts the package', async (context) => {
  const python = findPython(['mypy', 'numpy'])
  needs(context, python !== undefined, 'Python 3.10 with mypy and NumPy')
  await expect(run(python, ['-m', 'mypy', '--strict'], PROJECT)).resolves.toMatch('Success')
})
