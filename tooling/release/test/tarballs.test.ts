import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core'
import { buildSync } from 'esbuild'
import { publint } from 'publint'
import ts from 'typescript'
import { beforeAll, describe, expect, test } from 'vitest'
import { pnpm } from '../../config/pnpm.js'
import { testCommand } from './command'
import { exampleOf, expectToRun } from './readme'
import { projects, ROOT, run, scratchFolder } from './workspace'

// These tests pack what was last built. `npm test` builds first.
const scratch = scratchFolder()
const published = projects.filter(({ manifest }) => !manifest.private)
const libraries = published.filter(({ manifest }) => manifest.exports)
const versions = Object.fromEntries(
  published.map(({ manifest }) => [manifest.name, manifest.version]),
)

const tarball = (name) =>
  join(scratch, `${name.replace('@', '').replace('/', '-')}-${versions[name]}.tgz`)
const packedFile = (name, file) => run(scratch, 'tar', '-xzOf', tarball(name), `package/${file}`)
const example = (name) => exampleOf(packedFile(name, 'README.md'))
const userOf = (name) => join(scratch, 'users', basename(name))

beforeAll(() => {
  const filters = published.map(({ manifest }) => `--filter=${manifest.name}`)
  pnpm(['--recursive', ...filters, 'pack', '--pack-destination', scratch], {
    cwd: ROOT,
    stdio: 'pipe',
  })
})

describe.each(published)('the tarball of $folder', ({ manifest: { name, exports } }) => {
  test('has a README and the licence, and beside them only the build', () => {
    expect(packedFile(name, 'README.md')).toContain(`# ${name}\n`)
    expect(packedFile(name, 'LICENSE')).toBe(readFileSync(join(ROOT, 'LICENSE'), 'utf8'))
    const files = run(scratch, 'tar', '-tzf', tarball(name)).trim().split('\n')
    const expected = /^package\/(dist\/.*|LICENSE|(README|CHANGELOG)\.md|package\.json)$/
    expect(files.filter((file) => !expected.test(file))).toEqual([])
  })

  test('depends on exact versions', () => {
    const { dependencies = {} } = JSON.parse(packedFile(name, 'package.json'))
    const loose = Object.entries(dependencies).filter(([dependency, version]) =>
      dependency in versions ? version !== versions[dependency] : !/^\d+\.\d+\.\d+$/.test(version),
    )
    expect(loose).toEqual([])
  })

  test('passes publint', async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball(name))).buffer }
    expect((await publint({ pack, strict: true })).messages).toEqual([])
  })

  if (exports) {
    test('has types that pass attw for ES modules', async () => {
      const bytes = new Uint8Array(readFileSync(tarball(name)))
      const { types, problems } = await checkPackage(createPackageFromTarballData(bytes))
      expect(types).toEqual({ kind: 'included' })
      // What attw's esm-only profile leaves out.
      const ignored = ['node10', 'node16-cjs']
      expect(problems.filter(({ resolutionKind }) => !ignored.includes(resolutionKind))).toEqual([])
    })
  }
})

describe('the libraries, from their tarballs', () => {
  const tarballs = Object.fromEntries(
    Object.keys(versions).map((name) => [name, `file:${tarball(name)}`]),
  )

  // One install serves all. With nothing hoisted, each user and each package sees only what it declares.
  beforeAll(() => {
    for (const { manifest } of libraries) {
      const { name, devDependencies } = manifest
      const needs = [name, ...example(name).imports]
      const dependencies = Object.fromEntries(
        needs.map((one) => [one, tarballs[one] ?? devDependencies[one]]),
      )
      mkdirSync(userOf(name), { recursive: true })
      writeFileSync(join(userOf(name), 'package.json'), JSON.stringify({ dependencies }))
    }
    const workspace = { packages: ['users/*'], overrides: tarballs, hoist: false }
    writeFileSync(join(scratch, 'pnpm-workspace.yaml'), JSON.stringify(workspace))
    pnpm(['install', '--prefer-offline', '--no-frozen-lockfile'], { cwd: scratch, stdio: 'pipe' })
  })

  test.each(libraries)('$folder runs the example in its README', ({ manifest: { name } }) => {
    const { code, imports } = example(name)
    expect(imports).toContain(name)
    expectToRun(code, userOf(name))
  })

  test('their types compile with nothing else installed', () => {
    const files = libraries.map(({ manifest: { name } }) => {
      const file = join(userOf(name), 'types.mts')
      writeFileSync(file, `export * from '${name}'`)
      return file
    })
    const options = {
      module: ts.ModuleKind.NodeNext,
      strict: true,
      types: [],
      skipDefaultLibCheck: true,
    }
    const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, options))
    expect(
      faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    ).toEqual([])
  })

  test('a page with only fromEvents and optimalBlocks is under 15 kB gzipped', async ({
    annotate,
  }) => {
    const contents = `export { fromEvents } from '@bayesblocks/adapters'
      export { optimalBlocks } from '@bayesblocks/segmenter'`
    const stdin = { contents, resolveDir: userOf('@bayesblocks/segmenter') }
    const { outputFiles } = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    })
    const size = gzipSync(outputFiles[0].contents).length
    await annotate(`${size} bytes`)
    expect(size).toBeLessThan(15_000)

    const page = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)
    const times = Array.from({ length: 400 }, (_, i) => (i < 200 ? i : 180 + i / 10))
    const cells = page.fromEvents(times, { channels: times.map((_, i) => i % 2) })
    expect(page.optimalBlocks(cells, { joint: true }).boundaries).toEqual([0, 201, 400])
    expect(page.optimalBlocks(cells, { minDuration: 25 }).blocks[1].start).toBe(194.5)
  })
})

describe('the command, from its tarball', () => {
  testCommand(scratch, () => tarball('bayesblocks'))
})
