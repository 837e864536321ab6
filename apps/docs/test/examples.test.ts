import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { commands } from '../../cli/src/commands/list'
import { fencesOf } from '../build/fences'
import { ROOT, runExamples } from './run-examples'

const within = (folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`)
const read = (page) => readFileSync(join(ROOT, page), 'utf8')

const pages = [
  'README.md',
  ...within('apps/docs').filter((name) => name.endsWith('.md')),
  ...['apps', 'packages'].flatMap(within).map((folder) => `${folder}/README.md`),
].filter((page) => existsSync(join(ROOT, page)))

// These use the last build of the command. `npm test` builds first.
test.for(pages.filter((page) => fencesOf(read(page)).length > 0))(
  'the examples of %s run, and print what it quotes',
  (page, context) =>
    runExamples(read(page), page.startsWith('packages/') ? dirname(page) : 'apps/docs', context),
)

test.for([
  ['a command that fails', '```sh\nbayesblocks segment absent.csv | cat\ntrue\n```', 'absent.csv'],
  ['a failure that does not come', '```sh fails\ntrue\n```', 'instead of rejecting'],
  ['a script that is not there', '```sh\nnpm run absent\n```', 'npm run absent'],
  ['a wrong comment', '```js\nconsole.log(1 + 1) // 3\n```', "'3'"],
  ['a wrong quotation', '```sh\necho one\n```\n```text\ntwo\n```', "'two'"],
  ['another language', '```bash\ntrue\n```', '"bash"'],
  ['no language, in a list', '- A step:\n\n  ~~~\n  true\n  ~~~', 'Nothing runs'],
])('a page fails with %s', async ([, markdown, message], context) => {
  await expect(runExamples(markdown, 'apps/docs', context)).rejects.toThrow(message)
})

test('the README installs the command as the manual does', () => {
  const [install] = read('README.md').match(/^npm install -g .*?(?= +#|$)/m)
  expect(read('apps/docs/getting-started.md')).toContain(install)
})

test('the manual lists every command', () => {
  const listed = Array.from(
    read('apps/docs/commands.md').matchAll(/^\| \[?`([a-z]+)/gm),
    (row) => row[1],
  )
  expect(listed).toEqual(expect.arrayContaining(commands.map(({ name }) => name)))
})

test('every flag that the text names is one that a command has', () => {
  const names = commands.flatMap(({ groups }) => groups.flatMap(({ flags }) => Object.keys(flags)))
  const known = [...names, 'help', 'version'].map(
    (name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
  )
  const spans = pages.flatMap((page) => read(page).match(/`[^`\n]+`/g) ?? [])
  const ours = spans.filter((span) => !/\b(npm|pip|sbatch) /.test(span))
  const named = ours.flatMap((span) => span.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [])
  expect(named.length).toBeGreaterThan(100)
  expect(named.filter((flag) => !known.includes(flag))).toEqual([])
})
