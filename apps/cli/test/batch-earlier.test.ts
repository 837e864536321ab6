import { expect, test } from 'vitest'
import { buildBundle } from './bundle'
import { burst, bursts, ended, workplace } from './workplace'

const bundle = buildBundle()

/** The summary of a folder, and the text of each result that it names. */
const contents = ({ read, rows }, out) => [
  read(`${out}/summary.csv`),
  ...rows(out).map(({ result }) => read(`${out}/${result}`)),
]
const shelfIn = ({ said }) => said.match(/kept in (out\/earlier\/[\w-]+) /)[1]

test('another command or other flags keep what they replace, and say where', async () => {
  const place = workplace(bundle, bursts(3))
  const { run, rows, list } = place
  await run('batch in -o out --command pulses')
  expect((await run('batch in -o out --command pulses')).said).not.toContain('kept')
  expect(list('out')).not.toContain('earlier')
  const pulses = contents(place, 'out')

  const second = await run('batch in/0 -o out -q')
  expect(second).toEqual(ended(0, '1 analysed'))
  expect(shelfIn(second)).toMatch(/pulses-[\da-f]{12}$/)
  const segment = contents(place, 'out')
  const third = await run('batch in/0 -o out --penalty 5')
  expect(contents(place, shelfIn(second))).toEqual(pulses)
  expect(contents(place, shelfIn(third))).toEqual(segment)

  expect(await run('batch in -o out --command pulses --summary-only')).toEqual(ended(0, '3 up to'))
  expect(`out/${rows()[0].result}`).toContain(shelfIn(second))
  expect(contents(place, 'out').slice(1)).toEqual(pulses.slice(1))
  await run('batch in -o out')
  expect(contents(place, shelfIn(second))).toEqual(pulses)
})

test('a result is kept when its file fails under the new flags', async () => {
  const { run, list } = workplace(bundle, { a: burst() })
  await run('batch a -o out --shard 1/1')
  const second = await run('batch a -o out --origin trigger')
  expect([second.code, list('out/results')]).toEqual([1, []])
  expect(list(`${shelfIn(second)}/results`)).toHaveLength(1)
})

test('shards side by side, and a killed run, keep all of the earlier results', async () => {
  const place = workplace(bundle, bursts(12))
  const { run } = place
  await run('batch in -o out --command pulses')
  const pulses = contents(place, 'out')
  const fault = `if (calls === 5) process.kill(process.pid, 'SIGKILL')`
  expect((await run('batch in -o out', { fault })).code).toBe('SIGKILL')
  const ends = await Promise.all([1, 2, 3].map((i) => run(`batch in -o out --shard ${i}/3`)))
  expect(ends.map(({ code }) => code)).toEqual([0, 0, 0])
  for (const end of ends) expect(contents(place, shelfIn(end))).toEqual(pulses)
  expect(await run('batch in -o out --summary-only')).toEqual(ended(0, '12 up to date'))
})

test('two commands that save one result at the same moment lose neither', async () => {
  const { run } = workplace(bundle, { a: burst() })
  const lines = ['segment', 'pulses'].map((name) => `batch a -o out --command ${name}`)
  // Each has found no result to keep before either saves its own.
  const fault = `if (to.startsWith('out/results')) {
    fs.writeFileSync('ready-' + process.pid, '')
    while (fs.readdirSync('.').filter((name) => name.startsWith('ready-')).length < 2);
  }`
  await Promise.all(lines.map((line) => run(`${line} --shard 1/1`, { fault })))
  for (const line of lines) {
    expect(await run(`${line} --summary-only`)).toEqual(ended(0, '1 up to date'))
  }
})
