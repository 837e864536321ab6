import { checkSize } from '@bayesblocks/core'
import { randomNormal, randomPoisson } from 'd3-random'
import { checkField, type Field } from './field'
import { createRandom } from './random'

export interface SimulatePointsOptions {
  seed: number
}

/** One part of a field: the points expected of it, wherever they fall, and a way to draw one. */
interface Part {
  mean: number
  draw(): [x: number, y: number]
}

/**
 * Draws the positions of a Poisson process in a plane: the background's first, then each disc's and
 * each source's. Those that fall outside the field are lost. Linear in the number of points.
 *
 * @throws OptionError for a bad field or seed; InputError for more than 1e8 expected points.
 * @example
 * simulatePoints({ x: [0, 1], y: [0, 1], background: 500 }, { seed: 1 }).x.length // near 500
 */
export function simulatePoints(
  field: Field,
  { seed }: SimulatePointsOptions,
): { x: Float64Array; y: Float64Array } {
  checkField(field)
  const random = createRandom(seed)
  const parts = partsOf(field, random)
  const expected = Math.round(parts.reduce((sum, { mean }) => sum + mean, 0))
  checkSize(expected, 'points', 32 * expected)
  const counts = parts.map(({ mean }) => randomPoisson.source(random)(mean)())
  const total = counts.reduce((sum, count) => sum + count)
  const [xs, ys] = [new Float64Array(total), new Float64Array(total)]
  let kept = 0
  parts.forEach(({ draw }, part) => {
    for (let i = 0; i < counts[part]; i++) {
      const [x, y] = draw()
      if (x < field.x[0] || x > field.x[1] || y < field.y[0] || y > field.y[1]) continue
      xs[kept] = x
      ys[kept++] = y
    }
  })
  return { x: xs.slice(0, kept), y: ys.slice(0, kept) }
}

function partsOf(field: Field, random: () => number): Part[] {
  const [[left, right], [bottom, top]] = [field.x, field.y]
  const normal = randomNormal.source(random)()
  const background: Part = {
    mean: field.background * (right - left) * (top - bottom),
    draw: () => [left + (right - left) * random(), bottom + (top - bottom) * random()],
  }
  const discs = (field.discs ?? []).map(
    ({ x, y, radius, density }): Part => ({
      mean: density * Math.PI * radius ** 2,
      draw() {
        const [reach, angle] = [radius * Math.sqrt(random()), 2 * Math.PI * random()]
        return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)]
      },
    }),
  )
  const sources = (field.sources ?? []).map(
    ({ x, y, sigma, counts }): Part => ({
      mean: counts,
      draw: () => [x + sigma * normal(), y + sigma * normal()],
    }),
  )
  return [background, ...discs, ...sources]
}
