import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  closeSync,
  cpSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { describe, expect, test } from 'vitest'
import { SAVERS } from '../../../packages/io/test/savers'
import { version } from '../package.json'
import { close, createBoard, postStage } from '../src/terminal/progress-line'
import { buildBundle } from './bundle'
import { stepBins, succeed } from './harness'

const root = buildBundle()

function shell(script, folder = 'dist') {
  const program = `bayesblocks() { "$0" ${folder}/main.js "$@"; }; ${script}`
  const options = { cwd: root, encoding: 'utf8' }
  const { status, stdout, stderr } = spawnSync('sh', ['-c', program, process.execPath], options)
  return { status, stdout, stderr }
}

test('the bundle runs alone, and prints what the source does', async () => {
  expect(shell('bayesblocks')).toEqual({ status: 0, stdout: await succeed([]), stderr: '' })
  expect(shell('bayesblocks --version').stdout).toBe(`${version}\n`)
})

test('a pipe carries a whole file from one command to the next', async () => {
  const { stdout } = shell('bayesblocks simulate --seed 3 | bayesblocks pulses - --format csv')
  expect(stdout).toBe(await succeed('demo --format csv'))
})

test('a reader that stops early is no error', () => {
  const script = '{ bayesblocks simulate --flat; echo $? >&2; } | head -c 1'
  expect(shell(script)).toEqual({ status: 0, stdout: '#', stderr: '0\n' })
})

test('the exit code and the one line reach the shell', () => {
  const stderr = expect.stringMatching(/^bayesblocks: .+\n$/)
  expect(shell('bayesblocks segment absent.csv')).toEqual({ status: 1, stdout: '', stderr })
  expect(shell('bayesblocks segment --nonsense')).toEqual({ status: 2, stdout: '', stderr })
})

test('a file that is standard input is not written over', () => {
  writeFileSync(join(root, 'in.csv'), stepBins)
  expect(shell('bayesblocks segment - -o in.csv < in.csv').status).toBe(2)
  expect(readFileSync(join(root, 'in.csv'), 'utf8')).toBe(stepBins)
})

test('the bundle carries what a PDF needs', () => {
  expect(shell('bayesblocks demo -q --plot bundle.pdf').status).toBe(0)
  expect(readFileSync(join(root, 'bundle.pdf'), 'latin1')).toMatch(/^%PDF-.*\+DejaVuSans.*%%EOF/s)
})

test('the bundle carries what a PNG needs, and paints what the source does', async () => {
  expect(shell('bayesblocks demo -q --plot bundle.png').status).toBe(0)
  await succeed(['demo', '--plot', join(root, 'source.png')])
  const png = readFileSync(join(root, 'bundle.png'))
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2280])
  expect(png.equals(readFileSync(join(root, 'source.png')))).toBe(true)
})

test.each(Object.keys(SAVERS))('the bundle loads all that it takes to read %s', (name) => {
  const columns = Object.entries({ start: [0, 1, 2], stop: [1, 2, 3], counts: [10, 12, 95] })
  writeFileSync(join(root, 'table'), SAVERS[name](columns))
  const { blocks } = JSON.parse(shell('bayesblocks segment table --format json').stdout)
  expect(blocks.map(({ rate }) => rate)).toEqual([11, 95])
})

test('a slow reader gets everything through a pipe that does not block', async () => {
  // Node's own stream is what makes a pipe non-blocking.
  writeFileSync(join(root, 'unblock.cjs'), 'process.stdout')
  const script = '"$0" -r ./unblock.cjs dist/main.js simulate --flat | { sleep 0.5; cat; }'
  const expected = await succeed('simulate --flat')
  expect(expected.length).toBeGreaterThan(2 ** 16)
  expect(shell(script).stdout).toBe(expected)
})

describe('stored bytecode', () => {
  const VERSION = { status: 0, stdout: `${version}\n`, stderr: '' }

  /** A copy of the build, with the paths of its bytecode's folder and of its common part. */
  function copy(name) {
    cpSync(join(root, 'dist'), join(root, name), { recursive: true })
    const files = readdirSync(join(root, name))
    const [bytecode, common] = ['bytecode-', 'common-'].map((start) =>
      files.find((file) => file.startsWith(start)),
    )
    const at = (...parts) => join(root, name, ...parts)
    return { folder: at(bytecode), cache: at(bytecode, `${common}.bin`), source: at(common) }
  }

  test('is accepted by the Node that built it, and then left alone', () => {
    const { folder, cache, source } = copy('built')
    const script = `
      const [source, stored] = process.argv.slice(1).map((path) => fs.readFileSync(path))
      const cachedData = stored.subarray((source.length + stored.length) / 2)
      new vm.Script(String(source), { cachedData }).cachedDataRejected`
    const verdict = spawnSync(process.execPath, ['-p', script, source, cache], { encoding: 'utf8' })
    expect(verdict.stdout).toBe('false\n')
    rmSync(cache)
    const before = readdirSync(folder)
    expect(shell('bayesblocks -V', 'built')).toEqual(VERSION)
    expect(readdirSync(folder)).toEqual(before)
  })

  test('is made by a Node that has none, but not under flags', () => {
    const { folder, cache, source } = copy('other')
    rmSync(folder, { recursive: true })
    expect(shell('"$0" --no-opt other/main.js -V')).toEqual(VERSION)
    expect(() => readdirSync(folder)).toThrow('ENOENT')
    expect(shell('bayesblocks -V', 'other')).toEqual(VERSION)
    expect(readFileSync(cache).length).toBeGreaterThan(readFileSync(source).length)
  })

  test('is not needed: it may be cut short, refused, or impossible to store', () => {
    const { folder, cache } = copy('damaged')
    expect(shell('"$0" --no-opt damaged/main.js -V')).toEqual(VERSION)
    writeFileSync(cache, readFileSync(cache).subarray(0, -1000))
    expect(shell('bayesblocks -V', 'damaged')).toEqual(VERSION)
    rmSync(folder, { recursive: true })
    writeFileSync(folder, '')
    expect(shell('bayesblocks -V', 'damaged')).toEqual(VERSION)
  })

  test('is not run when it is damaged but of the right length', () => {
    const { cache, source } = copy('altered')
    const whole = readFileSync(cache)
    const first = whole.indexOf('Examples:', readFileSync(source).length)
    for (const at of [
      first,
      whole.indexOf('Examples:', first + (whole.length - readFileSync(source).length) / 2),
    ]) {
      writeFileSync(cache, Buffer.from(whole).fill('EXAMPLES:', at, at + 9))
      expect(shell('bayesblocks -h', 'altered').stdout).toContain('Examples:')
    }
  })

  test('never stands in for a changed source of the same length', () => {
    const { source } = copy('changed')
    writeFileSync(source, readFileSync(source, 'utf8').replace('Examples:', 'EXAMPLES:'))
    expect(shell('bayesblocks -h', 'changed').stdout).toContain('EXAMPLES:')
  })
})

test('a thread paints progress while the main one is blocked, and ends when the line is wiped', async () => {
  const path = join(root, 'terminal')
  const descriptor = openSync(path, 'w')
  const board = createBoard(80)
  postStage(board, 'Drawing')
  const worker = new Worker(join(root, 'dist/progress-worker.js'), {
    workerData: { board, descriptor },
  })
  const frames = () => readFileSync(path, 'utf8').match(/Drawing \d+ s/g) ?? []
  const never = new Int32Array(new SharedArrayBuffer(4))
  for (let k = 0; k < 400 && frames().length < 2; k++) Atomics.wait(never, 0, 0, 50)
  close(board, (text) => writeSync(descriptor, text))
  expect(await once(worker, 'exit')).toEqual([0])
  closeSync(descriptor)
  expect(frames().length).toBeGreaterThan(1)
  expect(readFileSync(path, 'utf8')).toMatch(/\r +\r$/)
})
