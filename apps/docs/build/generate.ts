// Writes into generated/ what the manual takes from the built command: pictures, and its help.
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { fencesOf, pictureOf } from './fences'
import { runShell } from './shell'

const DOCS = join(import.meta.dirname, '..')
const GENERATED = join(DOCS, 'generated')

const read = (page: string) => readFileSync(join(DOCS, page), 'utf8')

/** Runs a page's shell examples as far as its last picture. */
async function drawPictures(page: string): Promise<void> {
  const examples = fencesOf(read(page)).filter(
    ({ language, note }) => language === 'sh' && note !== 'fails' && note !== 'setup',
  )
  const needed = examples.slice(0, examples.findLastIndex(pictureOf) + 1)
  const pictures = join(GENERATED, basename(page, '.md'))
  const folder = mkdtempSync(join(tmpdir(), 'bayesblocks-pictures-'))
  try {
    for (const example of needed) {
      await runShell(example.code, folder)
      const file = pictureOf(example)?.file
      if (!file) continue
      mkdirSync(pictures, { recursive: true })
      copyFileSync(join(folder, file), join(pictures, file))
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** The help of each command in the first table of commands.md. */
async function writeHelp(): Promise<void> {
  const [table] = read('commands.md').split('\n## ')
  let text = ''
  for (const [, name] of table.matchAll(/^\| \[?`([a-z]+)/gm)) {
    const line = `bayesblocks ${name} --help`
    text += `::: details ${line}\n\`\`\`text\n${await runShell(line, DOCS)}\`\`\`\n:::\n\n`
  }
  writeFileSync(join(GENERATED, 'help.txt'), text)
}

rmSync(GENERATED, { recursive: true, force: true })
mkdirSync(GENERATED)
const pages = readdirSync(DOCS).filter((name) => name.endsWith('.md'))
const queue = pages.values()
const work = async () => {
  for (const page of queue) await drawPictures(page)
}
await Promise.all([writeHelp(), ...Array.from({ length: availableParallelism() }, work)])
