import fc from 'fast-check'
import { expect, test } from 'vitest'
import { loadFile, readDataset } from '../src'
import { type Columns, SAVERS } from './savers'

const SIZE = 24
const series = (value: (i: number) => number) => Array.from({ length: SIZE }, (_, i) => value(i))
const floats = (values: number[]) => Float64Array.from(values)

/** Each kind of table, from some noise between 0 and 1, with what it must be read as. */
const KINDS: Record<string, (noise: number[]) => [Columns, object]> = {
  events(noise) {
    const [time, pi] = [series((i) => i + noise[i]), series((i) => (7 * i) % 23)]
    return [
      Object.entries({ time, pi }),
      { mode: 'events', times: floats(time), channels: Int32Array.from(pi) },
    ]
  },
  bins(noise) {
    const counts = series((i) => (i % 5 === 2 ? 0 : Math.floor(30 * noise[i])))
    const [start, stop, exposure] = [
      series((i) => 2 * i),
      series((i) => 2 * i + 2),
      series((i) => 1 + noise[i]),
    ]
    return [
      Object.entries({ start, stop, counts, exposure }),
      { mode: 'bins', starts: floats(start), counts: floats(counts), exposure: floats(exposure) },
    ]
  },
  'flagged measures'(noise) {
    const [mjd, flux, flux_err] = [
      series((i) => 58000 + i),
      series((i) => 5 + noise[i]),
      series(() => 0.3),
    ]
    const quality = series((i) => Number(i === 3))
    return [
      Object.entries({ mjd, flux, flux_err, quality }),
      {
        mode: 'measures',
        timeUnit: 'd',
        times: floats(mjd.toSpliced(3, 1)),
        values: floats(flux.toSpliced(3, 1)),
      },
    ]
  },
  'counts in disguise'(noise) {
    const counts = series((i) => (i < 6 ? i : Math.floor(9 * noise[i])))
    const [rate, error] = [counts.map((n) => n / 7.3), counts.map((n) => Math.sqrt(n) / 7.3)]
    return [
      Object.entries({ time: series((i) => 10 * i), rate, error }),
      { mode: 'bins', counts: floats(counts) },
    ]
  },
}
const DECOYS: Columns = Object.entries({
  id: series((i) => i),
  ra: series((i) => 83.6 + Math.sin(i) / 100),
  airmass: series((i) => 1.2 + Math.cos(3 * i) / 9),
  obs_id: series(() => 3141),
})
const CASES = [
  (name: string) => name,
  (name: string) => name.toUpperCase(),
  (name: string) => name[0].toUpperCase() + name.slice(1),
]

async function read(saved: string | Uint8Array) {
  const bytes = typeof saved === 'string' ? new TextEncoder().encode(saved) : saved
  const { format, reading, valueName, warnings, ...data } = readDataset(await loadFile(bytes))
  return { ...data, warnings: warnings.map((warning) => warning.toLowerCase()) }
}

test.for(Object.keys(KINDS))(
  '%s read the same in any container, order, letter case and company',
  async (kind) => {
    const tables = fc.record({
      noise: fc.array(
        fc.integer({ min: 1, max: 999 }).map((n) => n / 1000),
        { minLength: SIZE, maxLength: SIZE },
      ),
      decoys: fc.subarray(DECOYS),
      places: fc.array(fc.nat(99), { minLength: 8, maxLength: 8 }),
      rename: fc.constantFrom(...CASES),
    })
    const holds = fc.asyncProperty(tables, async ({ noise, decoys, places, rename }) => {
      const [columns, right] = KINDS[kind](noise)
      const plain = await read(SAVERS.csv(columns))
      expect(plain).toMatchObject(right)
      const mixed: Columns = [...columns, ...decoys]
        .map(([name, values], k) => ({ name: rename(name), values, place: places[k] }))
        .sort((a, b) => a.place - b.place)
        .map(({ name, values }) => [name, values])
      for (const [container, save] of Object.entries(SAVERS)) {
        expect(await read(save(mixed)), container).toEqual(plain)
      }
    })
    await fc.assert(holds, { seed: 1998, numRuns: 8 })
  },
)

test('QDP, whose columns go by their places, reads as the same table does by names', async () => {
  const rows = series((i) => i).map((i) => [i, 0.5, 5 + Math.sin(i), 0.25].join(' '))
  expect(await read(`READ SERR 1 2\n${rows.join('\n')}`)).toEqual(
    await read(`time time_err flux flux_err\n${rows.join('\n')}`),
  )
})
