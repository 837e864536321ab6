import { simulatePoints } from '@bayesblocks/simulate'

const circle = ([x, y], radius) =>
  Array.from({ length: 60 }, (_, k) => [
    x + radius * Math.cos((k * Math.PI) / 30),
    y + radius * Math.sin((k * Math.PI) / 30),
  ])

export const PLANE = { kind: 'plane', columns: ['x', 'y'] }

export const skyAt = (centre, name = 'azimuthal', frame = 'equatorial') => ({
  kind: 'sky',
  columns: ['RA', 'DEC'],
  frame,
  projection: { name, centre },
})

/** A map made without a search: discs `[x, y, radius, density]`, densest first, in a box about 0. */
export function discMap(coordinates, [right, top], discs = [], points = 2000) {
  const background = points / (4 * right * top)
  const window = [
    [-right, -top],
    [right, -top],
    [right, top],
    [-right, top],
  ]
  const { x, y } = simulatePoints({ x: [-right, right], y: [-top, top], background }, { seed: 1 })
  const [xs, ys] = [
    [...x, ...discs.map(([x]) => x)],
    [...y, ...discs.map(([, y]) => y)],
  ]
  const labels = Int32Array.from(xs, (x, i) => {
    const index = discs.findIndex(([a, b, radius]) => Math.hypot(x - a, ys[i] - b) < radius)
    return index < 0 ? discs.length : index
  })
  const outlines = discs.map(([x, y, radius]) => circle([x, y], radius))
  const region = (density, outline, rings) => ({
    counts: 9,
    density,
    densityError: 1,
    outline,
    rings,
  })
  const regions = [
    ...discs.map(([, , , density], k) => region(density * background, outlines[k], [])),
    region(background, window, outlines),
  ]
  return {
    report: { input: { reading: 'Made up.' }, window: { source: 'flag' } },
    scene: {
      coordinates,
      x: Float64Array.from(xs),
      y: Float64Array.from(ys),
      labels,
      window,
      regions,
    },
  }
}
