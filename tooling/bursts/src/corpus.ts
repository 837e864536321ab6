// Real bursts with catalogue durations, in a folder beside that of the real files.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type PulsesOptions, pulses } from '@bayesblocks/analysis'
import type { PulsesReport } from '@bayesblocks/core'
import { readDataset } from '@bayesblocks/io'
import { dataFolder } from '@bayesblocks/testing/outside'

export interface Entry {
  file: string
  burst: string
  instrument: string
  flags: string
  t90: number
  t90Error: number
  /** NaN where the catalogue has none. */
  t50: number
  /** Bursts fall to the two halves in turn, so that two files of one burst stay together. */
  half: 'first' | 'second'
}

const folder = join(dataFolder, '..', 'bursts')

export function readCatalogue(): Entry[] {
  const lines = readFileSync(join(folder, 'catalogue.csv'), 'utf8').trim().split('\n')
  const rows = lines.slice(1).map((line) => line.split(','))
  const bursts = [...new Set(rows.map(([, burst]) => burst))]
  return rows.map(([file, burst, instrument, flags, ...numbers]) => {
    const [t90, t90Error, t50] = numbers.map(Number.parseFloat)
    const half = bursts.indexOf(burst) % 2 === 0 ? 'first' : 'second'
    return { file, burst, instrument, flags, t90, t90Error, t50, half }
  })
}

/** Runs `pulses` with the entry's flags, and otherwise as by default. */
export function analyse({ file, flags }: Entry, options: PulsesOptions = {}): PulsesReport {
  const given = new Map(
    [...flags.matchAll(/--(\S+) (\S+)/g)].map(([, name, value]) => [name, value]),
  )
  const take = (name: string) => {
    const value = given.get(name)
    given.delete(name)
    return value
  }
  const reading = { valueColumn: take('value-column'), errorColumn: take('error-column') }
  const band = take('energy')?.split(':').map(Number)
  if (given.size > 0) throw new Error(`${file} has flags that are not understood here: ${flags}`)
  const dataset = readDataset(readFileSync(join(folder, file)), reading)
  return pulses(dataset, { ...options, energy: band && [band[0], band[1]] })
}
