import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scripts } from '../package.json'

test('`npm run docs` binds loopback alone, and serves pages with or without their ending', async () => {
  const [runner, script] = scripts.preview.split(' ')
  const server = spawn(process.execPath, ['--import', runner, script, '0'], {
    cwd: join(import.meta.dirname, '..'),
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  onTestFinished(() => void server.kill())
  const [said] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')])
  // The script prints the address of its socket, not the one that it asked for.
  expect(String(said)).toMatch(/ http:\/\/127\.0\.0\.1:\d+\//)
  const [home] = /http:[^,]+/.exec(said)
  const pages = ['', 'playground', 'playground.html', 'absent']
  const answers = await Promise.all(pages.map((page) => fetch(home + page)))
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 404])
  expect(await answers[1].text()).toContain('<title>Playground')
})
