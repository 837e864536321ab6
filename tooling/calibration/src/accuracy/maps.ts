import { findRegions } from '@bayesblocks/regions'
import { createRandom } from '@bayesblocks/simulate'
import { flatField, type Outline, overlap, ringField, sourceField, WINDOWS } from '../fields'
import { percent, type Table } from './table'

const BACKGROUND = 5000
const SEEDS = 50

/** The share of flat fields that are divided. Every other field has its window stated. */
function alarms(fields: number, points: number, outline: Outline, perPixel: number): string {
  const random = createRandom(1e9 + points + (outline === 'round' ? 1 : 0))
  let divided = 0
  for (let k = 0; k < fields; k++) {
    const window = k % 2 ? WINDOWS[outline] : undefined
    const { regions } = findRegions(flatField(random, points, outline, perPixel), { window })
    if (regions.length > 1) divided++
  }
  return percent(divided / fields, 1)
}

export function flatMaps(): Table {
  const rows = [
    [200, 1000],
    [2000, 400],
    [20_000, 100],
    [100_000, 50],
    [3000, 200, 2],
    [3000, 200, 20],
  ].map(([points, fields, perPixel = 0]) => [
    points.toLocaleString('en') + (perPixel > 0 ? `, at ${perPixel} to a pixel` : ''),
    fields.toLocaleString('en'),
    alarms(fields, points, 'square', perPixel),
    alarms(fields, points, 'round', perPixel),
  ])
  return [['Points', 'Fields of each', 'Square', 'Round'], ...rows]
}

const seeded = <T>(run: (random: () => number) => T) =>
  Array.from({ length: SEEDS }, (_, seed) => run(createRandom(2e9 + seed)))

export function shapesOnMaps(): Table {
  const rings = [
    [0, 0.2, 3],
    [0, 0.1, 3],
    [0.2, 0.3, 4],
    [0.25, 0.3, 4],
  ].map(([inner, outer, contrast]) => {
    const ring = { inner, outer, contrast }
    const maps = seeded((random) =>
      findRegions(ringField(random, BACKGROUND, ring), { window: WINDOWS.square }),
    )
    const overlaps = maps
      .map(({ regions }) => overlap(regions, BACKGROUND, ring))
      .sort((a, b) => a - b)
    const most = Math.max(...maps.map(({ regions }) => regions.length))
    return [
      `${inner > 0 ? `Ring from ${inner} to` : 'Disc of radius'} ${outer}, at ${contrast}×`,
      `overlap ${overlaps[SEEDS / 2].toFixed(2)} (least ${overlaps[0].toFixed(2)}), in at most ${most} regions`,
    ]
  })
  const sources = [0.002, 0.01].map((sigma) => {
    const found = seeded((random) =>
      findRegions(sourceField(random, BACKGROUND, 20, sigma)),
    ).filter(
      ({ regions }) =>
        regions.length > 1 && Math.hypot(regions[0].x - 0.5, regions[0].y - 0.5) < 2 * sigma,
    )
    return [`20 photons, σ = ${sigma}`, `the densest region in ${found.length} of ${SEEDS}`]
  })
  return [['Shape', 'Found'], ...rings, ...sources]
}
