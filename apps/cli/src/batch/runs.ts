// Each run leaves a mark while it works, so that runs with different settings know of each other.
// The mark of a killed run stays, which costs only needless copies.
import { randomUUID } from 'node:crypto'
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { FileError } from '../failure'
import { RUNS } from './folder'
import type { Plan } from './plan'
import { stampOf } from './stamp'

export async function whileMarked<T>(plan: Plan, work: () => Promise<T>): Promise<T> {
  const runs = join(plan.folder, RUNS)
  const mark = join(runs, `${stampOf(plan).recipe}-${randomUUID()}`)
  try {
    mkdirSync(runs, { recursive: true })
    writeFileSync(mark, '')
  } catch (error) {
    throw new FileError(plan.folder, error)
  }
  try {
    return await work()
  } finally {
    rmSync(mark, { force: true })
  }
}

/** Whether a run with other settings may be at work in the folder. */
export function hasRival(plan: Plan): boolean {
  const { recipe } = stampOf(plan)
  try {
    return readdirSync(join(plan.folder, RUNS)).some((mark) => !mark.startsWith(recipe))
  } catch {
    return true
  }
}
