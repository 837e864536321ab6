import { fileURLToPath } from 'node:url'
import type { Plugin } from 'rolldown'

/** Functions that many runs never call, by their file in `packages`. */
const OURS: Record<string, string[]> = {
  'adapters/joint/joint': ['makeJointCells'],
  'analysis/background/fitted': ['fitModel'],
  'analysis/background/known': ['functionModel', 'tableModel'],
  'analysis/background/on-off': ['contrastOff'],
  'analysis/curve/light-curve': ['lendingCells'],
  'analysis/scatter/measure': ['measureScatter'],
  'io/choose-table': ['chooseTable'],
  'io/containers/ecsv/header': ['readHeader'],
  'io/containers/json/shapes': ['findColumns'],
  'io/containers/numpy/archive': ['archiveTables'],
  'io/containers/numpy/array': ['arrayTable'],
  'io/containers/qdp/sets': ['readSets'],
  'io/containers/text/byte-by-byte': ['isDescribed', 'parseDescribed'],
  'io/containers/text/delimited': ['parseDelimited'],
  'io/containers/text/rows': ['scanRows'],
  'io/containers/xlsx/sheet': ['sheetTable'],
  'io/containers/xlsx/workbook': ['readWorkbook'],
  'io/read-table': ['readTable'],
  'io/write/csv': ['writeCsv'],
  'io/write/ecsv': ['writeEcsv'],
  'io/write/fits': ['writeFits'],
  'segmenter/iterative': ['iterativeBlocks'],
  'segmenter/path/fixed-blocks': ['fixedBlocks'],
  'segmenter/posterior/posterior': ['posteriorBlocks'],
  'segmenter/sloped/sloped': ['slopedBlocks'],
}

/** Likewise, all that we use of some libraries. */
const LIBRARIES: Record<string, string[]> = {
  yaml: ['parseDocument'],
  fflate: ['Gunzip', 'inflateSync', 'zipSync'],
}

const PACKAGES = fileURLToPath(new URL('../../../packages/', import.meta.url))
const [STAND_IN, ENTRY] = ['\0stand-in:', '\0deferred:']

/**
 * Moves each of those, with all that only it needs, to a file that is loaded at its first call.
 * Unlike `import()`, that is not asynchronous, so the packages need know nothing of it.
 */
export function defer(): Plugin {
  const targets = new Map<string, { id: string; names: string[] }>()
  const keys = new Map<string, string>()
  const fileOf = (key: string) => `${key.replaceAll('/', '-')}.js`
  return {
    name: 'defer',
    async buildStart() {
      for (const [key, names] of Object.entries({ ...OURS, ...LIBRARIES })) {
        const source = key in OURS ? `${PACKAGES}${key.replace('/', '/src/')}.ts` : key
        const found = await this.resolve(source, `${PACKAGES}io/src/index.ts`)
        if (!found) return this.error(`Cannot defer ${key}, which is not there.`)
        targets.set(key, { id: found.id, names })
        keys.set(found.id, key)
      }
      for (const key of targets.keys()) {
        const chunk = { id: ENTRY + key, fileName: fileOf(key) }
        this.emitFile({ type: 'chunk', ...chunk, preserveSignature: 'allow-extension' })
      }
    },
    async resolveId(source, importer = '', { kind }) {
      if (source.startsWith(ENTRY)) return source
      if (importer.startsWith(STAND_IN) && kind === 'require-call') {
        return { id: source, external: true }
      }
      if (importer.startsWith('\0') || importer.includes('node_modules')) return null
      const found = await this.resolve(source, importer, { kind })
      const key = found && keys.get(found.id)
      return key ? { id: STAND_IN + key, moduleSideEffects: false } : found
    },
    load(id) {
      const key = id.slice(id.indexOf(':') + 1)
      const target = id.startsWith('\0') && targets.get(key)
      if (!target) return null
      const from = `from ${JSON.stringify(target.id)}`
      if (id.startsWith(ENTRY)) return `export { ${target.names.join(', ')} } ${from}`
      const standIns = target.names.map(
        (name) => `export function ${name}(...given) {
          const real = require('./${fileOf(key)}').${name}
          return new.target ? new real(...given) : real(...given)
        }`,
      )
      return [...standIns, key in OURS ? `export * ${from}` : ''].join('\n')
    },
  }
}

/** Commander loads this for subcommands that are programs of their own, and we have none. */
export const noChildren: Plugin = {
  name: 'no-children',
  transform: {
    filter: { id: /commander[\\/]lib[\\/]command\.js$/ },
    handler: (code) => code.replace("require('node:child_process')", '{}'),
  },
}
