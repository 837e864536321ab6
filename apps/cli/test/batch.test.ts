import { execFileSync, spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { version } from '../package.json'
import { buildBundle } from './bundle'
import { csv } from './harness'
import { burst, bursts, ended, workplace } from './workplace'

// Worker threads start from the bundle, so these tests run it.
const bundle = buildBundle()

test('one job, two jobs, three shards at once and a killed run give the same summary', async () => {
  const files = bursts(24)
  const { at, run, read, rows, list } = workplace(bundle, {
    ...files,
    'backwards.txt': Object.keys(files).reverse().join('\r\n'),
  })
  const batch = (rest, options) => run(`batch --command pulses ${rest}`, options)
  expect(await batch('in -o one --jobs 1')).toEqual(ended(0, '24 analysed'))
  expect(rows('one').map(({ file, counts }) => [file, +counts])).toEqual(
    Object.keys(files)
      .map((name, i) => [`./${name}`, 2600 + 4 * (400 + i)])
      .sort(),
  )
  await batch('./in/ in/0/0.csv -o two --jobs 2')

  const shards = ['in --shard 1/3', '--list backwards.txt --shard 2/3', 'in --shard 3/3']
  const ends = await Promise.all(shards.map((shard) => batch(`${shard} -o shards --jobs 1`)))
  const shares = ends.map(({ said }) => Number(said.match(/(\d+) analysed, 0 up to date/)[1]))
  expect([shares[0] + shares[1] + shares[2], Math.min(...shares) > 0]).toEqual([24, true])
  expect(list('shards')).not.toContain('summary.csv')
  expect(await batch('in -o shards --summary-only')).toEqual(ended(0, '24 up to date'))

  const fault = `if (calls === 10) { fs.truncateSync(from, 99); process.kill(process.pid, 'SIGKILL') }`
  expect((await batch('in -o killed --jobs 1', { fault })).code).toBe('SIGKILL')
  expect(list('killed/.drafts')).toHaveLength(1)
  const finished = list('killed/results').map((name) => `killed/results/${name}`)
  const inodes = () => finished.map((name) => fs.statSync(at(name)).ino)
  const before = inodes()
  expect(await batch('in -o killed')).toEqual(ended(0, '15 analysed, 9 up to date'))
  expect([inodes(), list('killed/.drafts')]).toEqual([before, []])

  for (const out of ['two', 'shards', 'killed']) {
    expect(read(`${out}/summary.csv`)).toBe(read('one/summary.csv'))
  }
})

test("a result is the command's own report, and its row repeats it", async () => {
  const { run, read, rows } = workplace(bundle, { 'a.csv': burst() })
  const flags = '--percent 68 --peak-scale 2 --false-alarm 0.01 --time-unit ms'
  await run(`batch a.csv -o out --command pulses ${flags}`)
  const [row] = rows()
  const { batch, ...report } = JSON.parse(read(`out/${row.result}`))
  expect(report).toEqual(JSON.parse((await run(`pulses ./a.csv -q --format json ${flags}`)).said))
  expect(row).toMatchObject({ status: 'ok', timeUnit: 'ms', blocks: '3', pulses: '1' })
  expect([+row.t68, +row.peakRate]).toEqual([report.durations.t68.value, report.peakRate.rate])
  // Format 1 fixes this name: `printf ./a.csv | sha256sum`.
  expect(row.result).toBe('results/a.csv-2e5ed497c354ae2ab8190895.json')
})

test('like names do not collide, and no text starts as a formula or a number', async () => {
  const long = 'x'.repeat(250)
  const names = ['a/x.csv', 'b/x.csv', 'a/x?csv', 'a/x*csv', `a/${long}1`, `a/${long}2`]
  names.push('=1+1', '+1', '-1', '@SUM(A1)', '00551', 'a",=1', 'a\n=1')
  const { run, read, rows } = workplace(
    bundle,
    Object.fromEntries(names.map((name, i) => [name, burst(400 + i)])),
  )
  await run('batch . -o out --time-unit =2+2')
  const found = rows().map(({ file, result, timeUnit }) => {
    expect(timeUnit).toBe("'=2+2")
    return [file, JSON.parse(read(`out/${result}`)).blocks[1].rate]
  })
  const expected = names.map((name, i) => [`./${name.replace('\n', '\\u000a')}`, 400 + i])
  expect(found.sort()).toEqual(expected.sort())
})

test('bad files and a dead worker are recorded, the rest go on, and mending them counts', async () => {
  const files = {
    'in/a': burst(),
    'in/bad': 'time\n1\n2\nthree\n4\n',
    'in/dies': burst(),
    'in/z': burst(),
  }
  const { run, read, rows, write, list } = workplace(bundle, files)
  const line = 'batch in lost -o out'
  const fault = `if (to.includes('results/dies')) process.exit(7)`
  expect(await run(`${line} --jobs 1`, { fault })).toEqual(
    ended(1, '2 analysed, 0 up to date, 3 failed'),
  )
  expect(rows().map(({ status, message }) => `${status} ${message}`)).toEqual([
    'ok ',
    expect.stringMatching(/^failed .*three/),
    expect.stringMatching(/^failed The worker died.*exit code 7/),
    'ok ',
    expect.stringMatching(/^failed No such file/),
  ])
  const summary = read('out/summary.csv')
  expect(await run(`${line} --summary-only`)).toEqual(ended(1, '3 failed, 0 missing'))
  expect(read('out/summary.csv')).toBe(summary)
  expect(await run(line)).toEqual(ended(1, '1 analysed, 2 up to date, 2 failed'))
  write('in/bad', burst())
  write('lost', burst())
  expect(await run(line)).toEqual(ended(0, '2 analysed, 3 up to date'))
  expect(list('out/failures')).toEqual([])
  write('in/a', files['in/bad'])
  expect(await run(`${line} --shard 1/1`)).toEqual(ended(1, '1 failed'))
  expect([list('out/results').length, list('out').includes('summary.csv')]).toEqual([4, false])
})

test('changed content, settings or version is redone, and nothing stale is summarised', async () => {
  const { at, run, rows, write } = workplace(bundle, bursts(4))
  const line = 'batch in -o out --from 1 --to 29'
  fs.utimesSync(at('in/0/0.csv'), 5, 5)
  await run(line)
  write('in/0/0.csv', burst(900))
  for (const name of ['in/0/0.csv', 'in/1/1.csv']) fs.utimesSync(at(name), 5, 5)
  expect(await run(`${line} --summary-only`)).toEqual(ended(1, '3 up to date, 0 failed, 1 missing'))
  expect(rows()[0]).toMatchObject({ status: 'missing', counts: '' })
  write(`out/${rows()[1].result}`, '{ "schema"')
  expect(await run('batch in --to 29 --from 1 -q -o out')).toEqual(ended(0, '2 analysed, 2 up'))
  expect(rows()[0].counts).toBe('6000')

  expect(await run('batch in -o out --summary-only')).toEqual(ended(1, '4 missing'))
  expect(await run('batch in/0 -o out')).toEqual(ended(0, '2 analysed'))
  expect(rows().map(({ file }) => file)).toEqual(['./in/0/0.csv', './in/0/3.csv'])

  fs.cpSync(bundle, at('next'), { recursive: true })
  for (const name of fs.readdirSync(at('next/dist')).filter((name) => name.endsWith('.js'))) {
    const code = fs.readFileSync(at(`next/dist/${name}`), 'utf8')
    write(`next/dist/${name}`, code.replaceAll(`\`${version}\``, '"999.0.0"'))
  }
  expect(await run('batch in/0 -o out', { dist: at('next/dist') })).toEqual(ended(0, '2 analysed'))
})

test('a result outlives an input that is away for a while, but is not summarised then', async () => {
  const { at, run, rows, list } = workplace(bundle, { 'a.csv': burst() })
  await run('batch a.csv -o out')
  fs.renameSync(at('a.csv'), at('away'))
  expect((await run('batch a.csv -o out')).code).toBe(1)
  expect(rows()).toMatchObject([{ status: 'failed', result: '' }])
  fs.renameSync(at('away'), at('a.csv'))
  expect(await run('batch a.csv -o out')).toEqual(ended(0, '0 analysed, 1 up to date'))
  expect(list('out/failures')).toEqual([])
})

test('a run whose every draft is swept away once by another loses nothing', async () => {
  const { run, rows } = workplace(bundle, bursts(3))
  const fault = 'if (calls % 2) fs.rmSync(from)'
  expect(await run('batch in -o out', { fault })).toEqual(ended(0, '3 analysed'))
  expect(rows().map(({ status }) => status)).toEqual(['ok', 'ok', 'ok'])
})

test('a full disk ends the batch, and blames no input', async () => {
  const { run, list } = workplace(bundle, bursts(3))
  const fault = `if (to.includes('results')) throw Object.assign(new Error(), { code: 'ENOSPC' })`
  expect(await run('batch in -o out', { fault })).toEqual(ended(1, 'No space'))
  expect([list('out/failures'), list('out/.drafts')]).toEqual([[], []])
})

test('output is never input, and input is never written over', async () => {
  const { at, run, read, write } = workplace(bundle, {
    'in/summary.csv': burst(),
    'in/.hidden': '',
  })
  fs.symlinkSync('.', at('in/loop'))
  expect(await run('batch in -o in')).toEqual(ended(2, '--output'))
  expect(await run('batch in -o in/summary.csv')).toEqual(ended(2, 'needs a folder'))
  await run('batch in -o in/old')
  await run('batch in -o in/out')
  expect(await run('batch in in/out -o in/out')).toEqual(ended(0, '0 analysed, 1 up to date'))
  fs.symlinkSync('in/out/summary.csv', at('link'))
  expect(await run('batch link -o in/out')).toEqual(ended(2, 'inside --output'))
  expect(read('in/summary.csv')).toBe(burst())

  expect(JSON.parse(read('in/out/bayesblocks-batch.json'))).toEqual({ format: 1 })
  write('in/out/bayesblocks-batch.json', '{ "format": 2 }')
  expect(await run('batch in -o in/out')).toEqual(ended(1, 'format 2'))
})

test('a summary gives dates where the input had them', async () => {
  const day = (i) => `2024-03-${String(i + 1).padStart(2, '0')}`
  const days = Array.from({ length: 30 }, (_, i) => [day(i), day(i + 1), i === 12 ? 900 : 100])
  const files = { 'in/a': csv('start,stop,counts', days), 'in/b': burst() }
  const { run, rows } = workplace(bundle, files)
  await run('batch in -o out --command pulses --origin start')
  expect(rows()).toMatchObject([
    {
      startDate: '2024-03-01T00:00:00.000000Z',
      stopDate: '2024-03-31T00:00:00.000000Z',
      t90StartDate: expect.stringMatching(/^2024-03-13T01:1/),
    },
    { start: '0', startDate: '', t90StartDate: '' },
  ])
})

// Other systems refuse such names.
test.runIf(process.platform === 'linux')('names need not be UTF-8', async () => {
  const { at, run, read, rows, write } = workplace(bundle, {})
  const latin1 = (text) => Buffer.from(text, 'latin1')
  const names = ['in/\xe0/caf\xe8', 'in/\xe0/caf\xe9']
  fs.mkdirSync(latin1(at('in/\xe0')), { recursive: true })
  for (const [i, name] of names.entries()) fs.writeFileSync(latin1(at(name)), burst(400 + i))
  expect(await run('batch in -o out')).toEqual(ended(0, '2 analysed'))
  expect(rows()).toMatchObject([
    { file: './in/\\udce0/caf\\udce8', counts: '4200' },
    { file: './in/\\udce0/caf\\udce9', counts: '4204' },
  ])
  expect(JSON.parse(read(`out/${rows()[1].result}`)).input.file).toBe('./in/\udce0/caf\udce9')
  write('list', latin1(names.join('\n')))
  expect(await run('batch --list list -o out')).toEqual(ended(0, '2 up to date'))
  const script = '"$0" "$1" batch in/*/* -o out; for f in in/*/*; do "$0" "$1" segment "$f"; done'
  const argv = ['-ec', script, process.execPath, join(bundle, 'dist/main.js')]
  expect(String(execFileSync('sh', argv, { cwd: at() }))).toContain('0 analysed, 2 up to date')
})

test.for(['/dev/stdin', '/dev/fd/0'])('%s is read when it is a socket', (path) => {
  const argv = [join(bundle, 'dist/main.js'), 'segment', path, '--format', 'json']
  const { stdout } = spawnSync(process.execPath, argv, { input: burst() })
  expect(JSON.parse(String(stdout)).input).toMatchObject({ file: path, counts: 4200 })
})

test('a batch of paths counts the steps of each', async () => {
  const { run, read, rows } = workplace(bundle, { 'a.csv': burst() })
  await run('batch a.csv -o out --command path --min-penalty 3')
  await run('path a.csv -o own.json --min-penalty 3')
  expect(Number(rows('out')[0].steps)).toBe(JSON.parse(read('own.json')).path.length)
})

test('a batch of maps gives the densest region of each', async () => {
  const points = Array.from({ length: 200 }, (_, i) => [(i * 0.618) % 1, (i / 200) ** 3])
  const { run, read, rows } = workplace(bundle, {
    'a.csv': csv(
      'u,v,w',
      points.map((p) => [0, ...p]),
    ),
  })
  const flags = '--x-column v --y-column w --window 0:1,0:1'
  await run(`batch a.csv -o out --command map ${flags}`)
  await run(`map a.csv -o own.json ${flags}`)
  const { regions } = JSON.parse(read('own.json'))
  const [row] = rows('out')
  expect([row.window, +row.regions, +row.densestY]).toEqual(['flag', regions.length, regions[0].y])
})
