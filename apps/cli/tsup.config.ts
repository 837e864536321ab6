import { copyFileSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { defineConfig, type Options } from 'tsup'
import { ASSETS } from './src/plot/assets'

type Plugin = NonNullable<Options['esbuildPlugins']>[number]

/** Libraries that few runs need, as stand-ins that set them up at the first call. */
const DEFERRED: Record<string, string> = {
  yaml: "export const parseDocument = (...given) => require('yaml').parseDocument(...given)",
  fflate: `
    export function Gunzip(...given) { return new (require('fflate').Gunzip)(...given) }
    export const inflateSync = (...given) => require('fflate').inflateSync(...given)
    export const zipSync = (...given) => require('fflate').zipSync(...given)`,
}

/** Commander loads this for subcommands that are programs of their own, and we have none. */
const noChildren: Plugin = {
  name: 'no-children',
  setup(build) {
    build.onLoad({ filter: /commander[\\/]lib[\\/]command\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("require('node:child_process')", '{}'),
    }))
  },
}

const defer: Plugin = {
  name: 'defer',
  setup(build) {
    const filter = new RegExp(`^(${Object.keys(DEFERRED).join('|')})$`)
    build.onResolve({ filter, namespace: 'file' }, ({ path, resolveDir, importer }) =>
      // A library that needs one of these is in a chunk of its own, and takes its copy there.
      importer.includes('node_modules')
        ? undefined
        : { path, namespace: 'deferred', pluginData: resolveDir },
    )
    build.onLoad({ filter, namespace: 'deferred' }, ({ path, pluginData }) => ({
      contents: DEFERRED[path],
      resolveDir: pluginData,
    }))
  },
}

export default defineConfig(({ outDir = 'dist' }) => ({
  entry: { main: 'src/main.ts', 'batch-worker': 'src/batch/worker.ts' },
  format: 'esm',
  platform: 'node',
  target: 'node20',
  splitting: true,
  clean: true,
  minify: true,
  esbuildPlugins: [defer, noChildren],
  // The bundled CommonJS libraries call `require` for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  esbuildOptions(options) {
    options.conditions = ['@bayesblocks/source']
  },
  async onSuccess() {
    const { resolve } = createRequire(import.meta.url)
    for (const [name, source] of Object.entries(ASSETS)) {
      copyFileSync(resolve(source), join(outDir, name))
    }
  },
}))
