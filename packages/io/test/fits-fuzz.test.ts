import { InputError } from '@bayesblocks/core'
import fc from 'fast-check'
import { gzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { examineFile, readDataset } from '../src/read-dataset'
import { card, SAMPLES } from './fits-fixture'

const SETTINGS = { seed: 1998, numRuns: 1500 }
const plain = Object.values(SAMPLES)
const anyFile = fc.constantFrom(...plain, ...plain.map((bytes) => gzipSync(bytes, { mtime: 0 })))
const ABSURD = [
  -1,
  0,
  0.5,
  3,
  999,
  2 ** 31,
  1e15,
  1e300,
  true,
  'x',
  '0D',
  '999999999999D',
  '0PD',
  'QD',
  '8X',
]

function survives(bytes) {
  try {
    examineFile(bytes)
    readDataset(bytes)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    expect(error.message).not.toMatch(/[\n\r]/)
  }
}

test('a file cut short gives a result or an InputError', () => {
  const property = fc.property(anyFile, fc.nat(), (bytes, at) =>
    survives(bytes.subarray(0, at % bytes.length)),
  )
  fc.assert(property, SETTINGS)
})

test('a file cut inside a table is never read in part', () => {
  const dataStart = SAMPLES.tte.length - 2880
  for (const end of [dataStart - 2877, dataStart - 2700, dataStart, dataStart + 15]) {
    expect(() => readDataset(SAMPLES.tte.subarray(0, end))).toThrow(/cut short/)
  }
})

test('a file with bytes changed gives a result or an InputError', () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 })
  const property = fc.property(anyFile, changes, (bytes, list) => {
    const changed = bytes.slice()
    for (const [near, byte] of list) {
      // Most of a small file is padding, so move back to a byte that means something.
      let at = near % bytes.length
      if (bytes[at] % 32 === 0) at = (at - (at % 2880) + (near % 47)) % bytes.length
      changed[at] = byte
    }
    survives(changed)
  })
  fc.assert(property, SETTINGS)
})

test.for(Object.keys(SAMPLES))('any keyword of the %s file made absurd does too', (name) => {
  const bytes = SAMPLES[name]
  for (let at = 80; at < bytes.length; at += 80) {
    if (bytes[at + 8] !== '='.charCodeAt(0)) continue
    const keyword = new TextDecoder().decode(bytes.subarray(at, at + 8))
    for (const value of ABSURD) {
      const changed = bytes.slice()
      changed.set(new TextEncoder().encode(card(keyword, value)), at)
      survives(changed)
    }
  }
})
