import { createRandom } from '@bayesblocks/simulate'

export const SQUARE = { x: [0, 1], y: [0, 1] }
export const ROUND = { centre: [0.5, 0.5], radius: 0.5 }

export const radiusOf = (x, y) => Math.hypot(x - 0.5, y - 0.5)

/** Points in the unit square at `background` times `level`, which is at most `most`. */
export function field(seed, background, level = (_x, _y) => 1, most = 1) {
  const random = createRandom(seed)
  const points = { x: [], y: [] }
  for (let i = 0; i < background * most; i++) {
    const [x, y] = [random(), random()]
    if (random() * most >= level(x, y)) continue
    points.x.push(x)
    points.y.push(y)
  }
  return points
}

export const mapped = ({ x, y }, change) => ({ x: x.map(change), y: y.map(change) })

export function areaOf(ring) {
  return ring.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length]
    return sum + (x * nextY - nextX * y) / 2
  }, 0)
}

export function holds({ outline, rings }, x, y) {
  let inside = false
  for (const ring of [outline, ...rings]) {
    ring.forEach(([ax, ay], i) => {
      const [bx, by] = ring[(i + 1) % ring.length]
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside
    })
  }
  return inside
}

export const sum = (values) => values.reduce((a, b) => a + b, 0)
