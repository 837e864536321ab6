// Measures `findRegions` on seeds that the calibration did not use. Name the parts to run, or none for all.
import { findRegions } from '@bayesblocks/regions'
import { createRandom } from '@bayesblocks/simulate'
import { flatField, type Outline, overlap, ringField, sourceField, WINDOWS } from './fields'

const BACKGROUND = 5000
const SEEDS = 50

/** The share of flat fields that are divided. Every other field has its window stated. */
function alarms(
  fields: number,
  points: number,
  outline: Outline,
  { perPixel = 0, falseAlarm = 0.05 } = {},
): string {
  const random = createRandom(1e9 + points + (outline === 'round' ? 1 : 0))
  const divided = Array.from({ length: fields }, (_, k) => {
    const window = k % 2 ? WINDOWS[outline] : undefined
    return findRegions(flatField(random, points, outline, perPixel), { window, falseAlarm })
  }).filter(({ regions }) => regions.length > 1)
  return `${((100 * divided.length) / fields).toFixed(1)}%`
}

function row(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`)
}

function flat(sizes: number[][]): void {
  row('Points', 'Fields of each', 'Square', 'Round')
  for (const [points, fields] of sizes) {
    row(points, fields, alarms(fields, points, 'square'), alarms(fields, points, 'round'))
  }
}

const seeded = <T>(run: (random: () => number) => T) =>
  Array.from({ length: SEEDS }, (_, seed) => run(createRandom(2e9 + seed)))

const PARTS: Record<string, () => void> = {
  flat: () =>
    flat([
      [200, 1000],
      [2000, 400],
      [20000, 100],
    ]),
  large: () => flat([[100000, 50]]),
  rates() {
    row('Asked', 'In 1,000 square fields of 500 points')
    for (const falseAlarm of [0.01, 0.2])
      row(falseAlarm, alarms(1000, 500, 'square', { falseAlarm }))
  },
  pixels() {
    row('Counts in a pixel', '200 square fields of 3,000 points', '200 round')
    for (const perPixel of [0.5, 2, 20]) {
      row(
        perPixel,
        alarms(200, 3000, 'square', { perPixel }),
        alarms(200, 3000, 'round', { perPixel }),
      )
    }
  },
  shapes() {
    row('Radii', 'Contrast', 'Median overlap', 'Least', 'Most regions')
    for (const [inner, outer, contrast] of [
      [0, 0.2, 3],
      [0, 0.15, 3],
      [0, 0.1, 3],
      [0.2, 0.3, 4],
      [0.25, 0.3, 4],
    ]) {
      const ring = { inner, outer, contrast }
      const maps = seeded((random) =>
        findRegions(ringField(random, BACKGROUND, ring), { window: WINDOWS.square }),
      )
      const overlaps = maps
        .map(({ regions }) => overlap(regions, BACKGROUND, ring))
        .sort((a, b) => a - b)
      const most = Math.max(...maps.map(({ regions }) => regions.length))
      row(
        `${inner}–${outer}`,
        contrast,
        overlaps[SEEDS / 2].toFixed(2),
        overlaps[0].toFixed(2),
        most,
      )
    }
  },
  sources() {
    row('Sigma of 20 photons', `Found, of ${SEEDS}`)
    for (const sigma of [0.002, 0.005, 0.01]) {
      const found = seeded((random) =>
        findRegions(sourceField(random, BACKGROUND, 20, sigma)),
      ).filter(
        ({ regions }) =>
          regions.length > 1 && Math.hypot(regions[0].x - 0.5, regions[0].y - 0.5) < 2 * sigma,
      )
      row(sigma, found.length)
    }
  },
}

const asked = process.argv.slice(2)
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) {
    throw new Error(`There is no part "${name}"; the parts are ${Object.keys(PARTS).join(', ')}.`)
  }
  console.log(`\n## ${name}\n`)
  PARTS[name]()
}
