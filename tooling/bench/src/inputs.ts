import { existsSync } from 'node:fs'
import type { EventDataset } from '@bayesblocks/core'
import { readDataset } from '@bayesblocks/io'
import { simulateEvents } from '@bayesblocks/simulate'
import { realFile, realPath } from '@bayesblocks/testing/outside'
import { skipped } from './row'

const TRIGGER_551 = 'tteascii.00551'

export const NO_BURST = skipped('Trigger 551', `${TRIGGER_551} in $BAYESBLOCKS_DATA`)

export function burstFile(): { file: string } | undefined {
  const file = realPath(TRIGGER_551)
  return existsSync(file) ? { file } : undefined
}

/** The paper's burst, if its file is at hand. */
export function trigger551(): EventDataset | undefined {
  if (!burstFile()) return undefined
  const dataset = readDataset(realFile(TRIGGER_551))
  return dataset.mode === 'events' ? dataset : undefined
}

/** About `size` events at one a second. */
export function flatEvents(size: number): Float64Array {
  return simulateEvents({ start: 0, stop: size, background: 1 }, { seed: 1 }).times
}
