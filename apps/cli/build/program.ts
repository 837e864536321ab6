import { fileURLToPath } from 'node:url'
import { type OutputChunk, type OutputOptions, type Plugin, rolldown } from 'rolldown'
import { defer, noChildren } from './deferring'

export const SOURCE = fileURLToPath(new URL('../src/', import.meta.url))

/** What `segment` loads on its way to a table. Most commands need most of it. */
const COMMON = /[\\/]cli[\\/]src[\\/](main|commands[\\/]segment)\.ts$/

const OUTPUT: OutputOptions = {
  format: 'cjs',
  strict: true,
  dynamicImportInCjs: false,
  comments: false,
}

/** Under Node, the PDF library's table of Unicode is a file of its own; for browsers it is code. */
const inlineUnicode: Plugin = {
  name: 'inline-unicode',
  resolveId: {
    filter: { id: /^#binary-trie$/ },
    handler(_, importer) {
      return this.resolve('./binaryTrie.browser.js', importer)
    },
  },
}

/** The files of the program: its entries, the common part, and those loaded on demand. */
export async function bundleProgram(): Promise<OutputChunk[]> {
  const bundle = await rolldown({
    input: {
      command: `${SOURCE}main.ts`,
      worker: `${SOURCE}batch/worker.ts`,
      'python-entry': `${SOURCE}python/main.ts`,
    },
    platform: 'node',
    preserveEntrySignatures: 'allow-extension',
    resolve: {
      conditionNames: ['@bayesblocks/source', 'node', 'default'],
      mainFields: ['module', 'main'],
    },
    transform: { target: 'node20' },
    plugins: [defer(), noChildren, inlineUnicode],
  })
  const generate = async (options: OutputOptions) =>
    (await bundle.generate({ ...OUTPUT, ...options })).output.filter((one) => one.type === 'chunk')
  // Left alone, the common part is dozens of files, and each takes time to load.
  const common = commonModules(await generate({}))
  const test = (id: string) => common.has(id)
  const chunks = await generate({
    minify: true,
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: 'common', test }] },
  })
  await bundle.close()
  return chunks
}

function commonModules(chunks: OutputChunk[]): Set<string> {
  const needed = new Set(chunks.filter(({ moduleIds }) => moduleIds.some((id) => COMMON.test(id))))
  for (const { imports } of needed) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) needed.add(chunk)
  }
  // An entry starts work when it is loaded, so it stays apart.
  const entries = chunks.filter(({ isEntry }) => isEntry).map((chunk) => chunk.facadeModuleId)
  const modules = [...needed].flatMap(({ moduleIds }) => moduleIds)
  return new Set(modules.filter((id) => !entries.includes(id)))
}

/** A file as the one function that `src/launch` calls, in ASCII, which is the quickest to read. */
export function asFunction({ code }: OutputChunk): string {
  const ascii = code.replace(
    // Tools that meet the word "import" in a library's message would take the file for an ES module.
    /[^\0-\x7f]|(?<= )i(?=mport[ .])/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
  return `(function(exports,require,__filename){${ascii}\n})`
}
