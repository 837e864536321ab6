import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { packageOf, projects, ROOT, run } from './workspace'

const BELOW_ANALYSIS = ['core', 'adapters', 'segmenter', 'pulses', 'io', 'simulate', 'regions']
const LIBRARIES = [...BELOW_ANALYSIS, 'analysis', 'plot']

/** Which of our packages each one's source may use. Tests may use any. */
const ALLOWED = {
  'packages/core': [],
  'packages/adapters': ['core'],
  'packages/segmenter': ['core'],
  'packages/pulses': ['core'],
  'packages/io': ['core'],
  'packages/simulate': ['core'],
  'packages/regions': ['core'],
  'packages/analysis': BELOW_ANALYSIS,
  'packages/plot': ['core'],
  'apps/common': LIBRARIES,
  'apps/cli': [...LIBRARIES, 'common'],
  'apps/docs': [...LIBRARIES, 'common'],
}

const ours = new Set(projects.map(({ manifest }) => manifest.name))
const sources = run(ROOT, 'git', 'ls-files', '-z', '-co', '--exclude-standard', '*/src/*')
  .split('\0')
  .filter((file) => /\.(ts|js|vue)$/.test(file))

/** Every import in a project's source: static, dynamic, re-exported or of types alone. */
function importsOf(folder) {
  return sources
    .filter((file) => file.startsWith(`${folder}/src/`))
    .flatMap((file) => {
      const text = readFileSync(join(ROOT, file), 'utf8')
      const { importedFiles } = ts.preProcessFile(text, true, true)
      return importedFiles.map(({ fileName }) => ({ file, specifier: fileName }))
    })
}

const checked = projects.filter(({ folder }) => !folder.startsWith('tooling/'))

test('every package and app has a place in the graph', () => {
  expect(checked.map(({ folder }) => folder).sort()).toEqual(Object.keys(ALLOWED).sort())
})

describe.each(checked)('$folder', ({ folder, manifest }) => {
  const imports = importsOf(folder)
  const relative = imports.filter(({ specifier }) => specifier.startsWith('.'))
  const named = imports.filter((one) => !relative.includes(one))
  const isLibrary = folder.startsWith('packages/')
  // The apps are bundled, so what they import is needed only to build them.
  const declared = Object.keys({
    ...manifest.dependencies,
    ...(!isLibrary && manifest.devDependencies),
  })

  test('uses our other packages only in the direction of the graph', () => {
    const allowed = ALLOWED[folder].map((name) => `@bayesblocks/${name}`)
    const forbidden = (name) => ours.has(name) && !allowed.includes(name)
    expect(named.filter(({ specifier }) => forbidden(packageOf(specifier)))).toEqual([])
    const needed = {
      ...manifest.dependencies,
      ...manifest.peerDependencies,
      ...manifest.optionalDependencies,
    }
    expect(Object.keys(needed).filter(forbidden)).toEqual([])
  })

  test('reaches into no other project by a relative path', () => {
    expect(relative.length).toBeGreaterThan(0)
    const leaves = ({ file, specifier }) =>
      !posix.join(file, '..', specifier).startsWith(`${folder}/`)
    expect(relative.filter(leaves)).toEqual([])
  })

  test('has no circle of imports, even of types', () => {
    const bare = (file) => file.replace(/(\/index)?\.ts$/, '')
    let left = relative.map(({ file, specifier }) => [
      bare(file),
      posix.join(file, '..', specifier),
    ])
    // An import that no other leads to, or that leads to no other, is on no circle.
    for (let before = Infinity; left.length < before; ) {
      before = left.length
      const [importers, imported] = [0, 1].map((end) => new Set(left.map((pair) => pair[end])))
      left = left.filter(([from, to]) => imported.has(from) && importers.has(to))
    }
    expect(left).toEqual([])
  })

  test('declares all that it imports', () => {
    const provided = (specifier) =>
      declared.includes(packageOf(specifier)) ||
      (folder === 'apps/cli' && specifier.startsWith('node:'))
    expect(named.filter(({ specifier }) => !provided(specifier))).toEqual([])
  })

  if (isLibrary) {
    test('imports all that it declares', () => {
      const used = named.map(({ specifier }) => packageOf(specifier))
      expect(declared.filter((name) => !used.includes(name))).toEqual([])
    })
  }
})
