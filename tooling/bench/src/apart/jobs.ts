import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import type { Data } from './data'
import { ROOT } from './released'
import type { WORKS } from './works'

export interface Job {
  /** The built checkout whose packages do the work. */
  root: string
  work: keyof typeof WORKS
  data: Data
  /** Times the first run, with no warm-up. */
  once?: boolean
}

export interface Outcome {
  seconds: number
  /** The peak resident size of the process, up to the end of the first run. */
  bytes: number
  result: number[]
}

const CHILD = join(ROOT, 'tooling/bench/dist/child.js')

/**
 * Runs each job in a process of its own, in turn, and gives its median round. In one process, the
 * same code can differ by 40% with what the compiler has seen before.
 */
export function runApart(jobs: Job[], rounds = 3): Outcome[] {
  const outcomes = jobs.map((): Outcome[] => [])
  for (let round = 0; round < rounds; round++) {
    for (const [k, job] of jobs.entries()) {
      const printed = execFileSync(process.execPath, [CHILD, JSON.stringify(job)], {
        maxBuffer: 2 ** 28,
      })
      outcomes[k].push(JSON.parse(printed.toString()))
    }
  }
  return outcomes.map((runs) => runs.sort((a, b) => a.seconds - b.seconds)[rounds >> 1])
}

export function requireSame(what: string, one: Outcome, other: Outcome): void {
  if (one.result.join() !== other.result.join()) {
    throw new Error(`${what}: the results differ, so the times cannot be compared.`)
  }
}
