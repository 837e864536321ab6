import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

type Manifest = Record<'name' | 'version' | 'license', string>

/** What to say of the packages that come with no licence file. */
const NOTICES: Record<string, (manifest: Manifest) => string> = {
  dfa: () => 'By Devon Govett, under the MIT licence, whose terms are given here for fontkit.',
  '@resvg/resvg-wasm': ({ version }) =>
    [
      'resvg.wasm and the code that loads it are covered by the Mozilla Public License 2.0, whose',
      'terms are at https://mozilla.org/MPL/2.0/. resvg.wasm is unchanged. The source of both is at',
      `https://github.com/yisibl/resvg-js, version ${version}; its Cargo.toml names the Rust libraries`,
      'that are compiled in.',
    ].join('\n'),
}

function notice(folder: string): string {
  const manifest: Manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const { name, version, license } = manifest
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim())
  const text = texts.join('\n\n') || NOTICES[name]?.(manifest)
  if (!text)
    throw new Error(`${name} has no licence file; add its notice to ${import.meta.filename}.`)
  return `${name} ${version} (${license})\n\n${text}\n`
}

const HEAD =
  "The files in this folder include the packages below. The font's terms are in DejaVuSans.LICENSE.\n"

/** The licences of the packages that some source files belong to. */
export function noticesFor(files: string[]): string {
  const folders = files.flatMap(
    (file) => file.replaceAll('\\', '/').match(/^[^\0]*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  )
  return [HEAD, ...[...new Set(folders)].map(notice).sort()].join(`\n${'='.repeat(100)}\n`)
}
