import { spawnSync } from 'node:child_process'
import { chmodSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folder } from './harness'

/** Stand-ins: the command prints its arguments and its list; parallel gives its jobs no input. */
const PROGRAMS = {
  bayesblocks: `#!/bin/bash
printf '%s|' "$@"
while (($#)); do [[ $1 == --list ]] && cat -- "$2"; shift; done
echo`,
  parallel: `#!/bin/bash
while read -r i; do bash -c "\${1//'{}'/$i}" </dev/null; done`,
}

function runScript(name, args, env = {}, input = undefined) {
  const at = folder(PROGRAMS)
  for (const program of Object.keys(PROGRAMS)) chmodSync(at(program), 0o755)
  const script = join(import.meta.dirname, '../../../examples', name)
  const { status, stdout, stderr } = spawnSync('bash', [script, ...args], {
    cwd: at(),
    env: { PATH: `${at()}:${process.env.PATH}`, ...env },
    encoding: 'utf8',
    ...(input === undefined ? { stdio: ['ignore', 'pipe', 'pipe'] } : { input }),
  })
  expect(readdirSync(at()).sort()).toEqual(Object.keys(PROGRAMS))
  return { status, stderr, lines: stdout.trimEnd().split('\n') }
}

const task = (ID, MIN, MAX, COUNT) =>
  Object.fromEntries(
    Object.entries({ ID, MIN, MAX, COUNT }).map(([key, n]) => [`SLURM_ARRAY_TASK_${key}`, `${n}`]),
  )
const slurm = (args, env, input) => runScript('batch-slurm.sh', args, env, input)

test.for([['--jobs', '4'], ['--jobs=4']])('%s reaches the shards, but not the summary', (jobs) => {
  const args = ['a b', ...jobs, '-o', 'out']
  const shard = (i) => `batch|--shard|${i}/2|--jobs|4|a b|-o|out|`
  const summary = 'batch|--summary-only|a b|-o|out|'
  expect(runScript('batch-parallel.sh', ['2', ...args]).lines).toEqual(
    [1, 2].map(shard).concat(summary),
  )
  expect(slurm(args, { ...task(1, 1, 2, 2), SLURM_CPUS_PER_TASK: '8' }).lines).toEqual([shard(1)])
  expect(slurm(args).lines).toEqual([summary])
})

test.for([0, 1, 10])('an array from index %d does each shard once', (first) => {
  const shards = [0, 1, 2].map((i) => slurm(['in'], task(first + i, first, first + 2, 3)).lines[0])
  expect(shards.sort()).toEqual([1, 2, 3].map((i) => `batch|--shard|${i}/3|--jobs|1|in|`))
})

test('an array with gaps needs the number of shards', () => {
  const gaps = task(5, 3, 5, 2)
  expect(slurm(['in'], gaps)).toMatchObject({ status: 2, stderr: expect.stringMatching(/SHARDS/) })
  expect(slurm(['in'], { ...gaps, SHARDS: '8' }).lines[0]).toContain('|5/8|')
})

test.for([['--list', '-'], ['--list=/dev/stdin']])('piped names reach every shard', (list) => {
  const { lines } = runScript('batch-parallel.sh', ['2', ...list], {}, 'a.csv')
  expect(lines).toEqual(Array(3).fill(expect.stringMatching(/\|a\.csv$/)))
})

test('under Slurm, piped names need a job that has an input', () => {
  const args = ['--list', '-']
  expect(slurm(args, task(1, 1, 1, 1), 'a.csv').lines[0]).toMatch(/\|a\.csv$/)
  expect(slurm(args, task(1, 1, 1, 1)).stderr).toContain('--list FILE')
})
