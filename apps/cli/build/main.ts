// Builds the command into the folder that the first argument names, by default `dist`.
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { build } from 'rolldown'
import { ASSETS } from '../src/plot/assets'
import { noticesFor } from './notices'
import { asFunction, bundleProgram, SOURCE } from './program'
import { warmUp } from './warm-up'

const folder = resolve(process.argv[2] ?? 'dist')
const write = (name: string, text: string) => writeFileSync(join(folder, name), text)

const chunks = await bundleProgram()
rmSync(folder, { recursive: true, force: true })
mkdirSync(folder, { recursive: true })
for (const chunk of chunks) write(chunk.fileName, asFunction(chunk))
for (const [name, source] of Object.entries(ASSETS)) {
  copyFileSync(createRequire(import.meta.url).resolve(source), join(folder, name))
}
const bundled = chunks.flatMap(({ modules }) =>
  Object.keys(modules).filter((id) => modules[id].renderedLength > 0),
)
write('THIRD-PARTY-NOTICES.txt', noticesFor(bundled))

// The launchers are CommonJS, which Node starts sooner, wherever the folder is put.
write('package.json', '{ "type": "commonjs" }\n')
for (const name of ['main', 'python', 'batch-worker', 'progress-worker']) {
  const output = { file: join(folder, `${name}.js`), format: 'cjs', strict: true } as const
  await build({ input: `${SOURCE}launch/${name}.ts`, platform: 'node', output })
}
chmodSync(join(folder, 'main.js'), 0o755)
warmUp(join(folder, 'main.js'))
