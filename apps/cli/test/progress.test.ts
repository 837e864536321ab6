import { Readable, Writable } from 'node:stream'
import { expect, onTestFinished, test, vi } from 'vitest'
import { run } from '../src/run'
import { csv, folder, stepBins } from './harness'

/** What a terminal gets on both streams, under a clock that gains `pace` ms each time it is read. */
async function onTerminal(line, pace = 600) {
  let [now, text] = [Date.now(), '']
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => {
    now += pace
    return now
  })
  onTestFinished(() => clock.mockRestore())
  const write = (chunk, _, done) => {
    text += chunk
    done()
  }
  const terminal = Object.assign(new Writable({ write }), { isTTY: true, columns: 50 })
  await run(line.split(' '), { stdin: Readable.from([]), stdout: terminal, stderr: terminal })
  return text
}

const WIPED = `\r${' '.repeat(49)}\r`
const files = () =>
  folder({
    'bins.csv': stepBins,
    'points.csv': csv(
      'x,y',
      Array.from({ length: 50 }, (_, i) => [i, (i * 17) % 50]),
    ),
  })

test.each([
  ['segment @bins.csv --plot @a.svg', 'Reading Analysing Writing Drawing Writing'],
  ['odds @bins.csv -o @a.json', 'Reading Analysing Writing'],
  ['map @points.csv', 'Reading Analysing Writing'],
  ['watch @bins.csv --rate 100', 'Reading Analysing'],
  ['inspect @bins.csv', 'Reading'],
  ['simulate --bins 5 -o @a.csv', 'Simulating Writing'],
  ['segment @points.csv --time-column none', 'Reading'],
])('`%s` names its stages, and wipes the line before it says anything', async (line, stages) => {
  const path = files()
  const [shown, rest, ...more] = (await onTerminal(line.replaceAll('@', `${path()}/`))).split(WIPED)
  expect(shown).toMatch(/^(\r[^\r\n]{49}\r)+$/)
  const named = shown.match(/[A-Z][a-z]+/g).filter((name, k, all) => name !== all[k - 1])
  expect(named.join(' ')).toBe(stages)
  expect([rest.includes('\r'), more]).toEqual([false, []])
})

test('work that counts itself shows the share done', async () => {
  const text = await onTerminal(`limits ${files()('bins.csv')} --durations 2 --trials 50`, 100)
  expect(text).toMatch(/Analysing \d+ s \[={15} {15}\] 50/)
})

test('quick work and --quiet show nothing', async () => {
  const line = `segment ${files()('bins.csv')}`
  expect(await onTerminal(`${line} --quiet`)).not.toContain('\r')
  expect(await onTerminal(line, 1)).not.toContain('\r')
})
