import type { Region, Window } from '@bayesblocks/core'

export type Outline = 'square' | 'round'

export const WINDOWS: Record<Outline, Window> = {
  square: { x: [0, 1], y: [0, 1] },
  round: { centre: [0.5, 0.5], radius: 0.5 },
}

export interface Field {
  x: number[]
  y: number[]
}

/** Uniform points in a window. With `perPixel`, they stand at the centres of pixels of about that mean count. */
export function flatField(
  random: () => number,
  points: number,
  outline: Outline,
  perPixel = 0,
): Field {
  const pixels = Math.round(Math.sqrt(points / perPixel / (outline === 'round' ? Math.PI / 4 : 1)))
  const draw = perPixel > 0 ? () => (Math.floor(random() * pixels) + 0.5) / pixels : random
  const field: Field = { x: [], y: [] }
  while (field.x.length < points) {
    const [x, y] = [draw(), draw()]
    if (outline === 'round' && Math.hypot(x - 0.5, y - 0.5) > 0.5) continue
    field.x.push(x)
    field.y.push(y)
  }
  return field
}

/** A ring about the middle of the unit square, at `contrast` times the background; a disc if `inner` is 0. */
export interface Ring {
  inner: number
  outer: number
  contrast: number
}

export function isInRing({ inner, outer }: Ring, x: number, y: number): boolean {
  const radius = Math.hypot(x - 0.5, y - 0.5)
  return radius >= inner && radius < outer
}

export function ringField(random: () => number, background: number, ring: Ring): Field {
  const field = flatField(random, background, 'square')
  for (let i = 0; i < (ring.contrast - 1) * background; i++) {
    const [x, y] = [random(), random()]
    if (!isInRing(ring, x, y)) continue
    field.x.push(x)
    field.y.push(y)
  }
  return field
}

/** A Gaussian source in the middle of the unit square. */
export function sourceField(
  random: () => number,
  background: number,
  photons: number,
  sigma: number,
): Field {
  const field = flatField(random, background, 'square')
  for (let i = 0; i < photons; i++) {
    const [radius, angle] = [sigma * Math.sqrt(-2 * Math.log1p(-random())), 2 * Math.PI * random()]
    field.x.push(0.5 + radius * Math.cos(angle))
    field.y.push(0.5 + radius * Math.sin(angle))
  }
  return field
}

/** The area that a ring shares with the regions nearer its density than the background's, over their union. */
export function overlap(regions: Region[], background: number, ring: Ring): number {
  const edges = regions
    .filter(({ density }) => density > (background * (1 + ring.contrast)) / 2)
    .flatMap(({ outline, rings }) => [outline, ...rings])
    .flatMap((corners) => corners.map((from, i) => [from, corners[(i + 1) % corners.length]]))
  const steps = 300
  let [both, either] = [0, 0]
  for (let row = 0.5; row < steps; row++) {
    const y = row / steps
    const crossings = edges
      .filter(([from, to]) => from[1] > y !== to[1] > y)
      .map(([from, to]) => from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]))
    for (let column = 0.5; column < steps; column++) {
      const x = column / steps
      const found = crossings.reduce((inside, at) => inside !== at < x, false)
      const real = isInRing(ring, x, y)
      if (found && real) both++
      if (found || real) either++
    }
  }
  return both / either
}
