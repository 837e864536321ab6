import { planeToSky } from '@bayesblocks/core'
import { parseHTML } from 'linkedom'
import { expect, test } from 'vitest'
import { mapFigure } from '../src'
import { discMap, PLANE, skyAt } from './maps'

const { document } = parseHTML('<html></html>')

function draw(map, options = {}) {
  const figure = mapFigure(map, { document, ...options })
  expect(figure.outerHTML).not.toMatch(/NaN|Infinity|undefined/)
  return figure
}
const part = (figure, name, tag = 'text') => [
  ...figure.querySelectorAll(`[aria-label="${name}"] ${tag}`),
]
const numberOf = (text) => Number.parseFloat(text.textContent.replace('−', '-'))
const placeOf = (text) => ['x', 'y'].map((name) => +text.getAttribute(name))
const frameOf = (figure) =>
  ['width', 'height'].map((name) => +figure.querySelector('svg').getAttribute(name))

/** The place in the plane at a pixel of the frame. */
function planeAt(figure, [x, y]) {
  const [left, top] = placeOf(figure.querySelector('svg'))
  return figure.pointAt([left + x, top + y])
}

test('a disc is drawn round, where the axes say, in the colour that the bar gives its density', () => {
  const figure = draw(
    discMap(
      PLANE,
      [10, 5],
      [
        [4, 2, 1, 10],
        [-5, 0, 2, 2],
      ],
    ),
  )
  const read = (name, axis, pixel) => {
    const [a, b] = part(figure, name).map((text) => [placeOf(text)[axis], numberOf(text)])
    return a[1] + ((pixel - a[0]) * (b[1] - a[1])) / (b[0] - a[0])
  }
  const paths = part(figure, 'regions', 'path')
  const corners = [...paths[2].getAttribute('d').matchAll(/([\d.]+),([\d.]+)/g)]
  const radii = corners.map(([, x, y]) =>
    Math.hypot(read('x-axis', 0, x) - 4, read('y-axis', 1, y) - 2),
  )
  for (const radius of radii) expect(radius).toBeCloseTo(1, 1)
  const [width, height] = frameOf(figure)
  expect(width / height).toBeCloseTo(2, 1)

  const twenty = placeOf(part(figure, 'colour bar').find((text) => numberOf(text) === 20))[0]
  const step = part(figure, 'colour bar', 'path[fill]').findLast(
    (path) => Number.parseFloat(path.getAttribute('d').slice(1)) <= twenty,
  )
  const rgb = (path) =>
    path
      .getAttribute('fill')
      .match(/\w\w/g)
      .map((hex) => Number.parseInt(hex, 16))
  for (const [k, level] of rgb(step).entries())
    expect(Math.abs(level - rgb(paths[1])[k])).toBeLessThan(5)
})

test.each([
  ['across RA 0', skyAt([0.3, 20]), 2],
  ['in a field of arcseconds', skyAt([83.633, 22.014]), 0.002],
  ['beside a pole', skyAt([200, -86]), 2],
  ['along the Galactic plane', skyAt([0, 0], 'cylindrical', 'galactic'), 20],
])('%s, longitude grows to the left and each number is true', (_, sky, reach) => {
  const figure = draw(discMap(sky, [reach, reach]))
  const skyOf = (pixel) => planeToSky(sky.projection, planeAt(figure, pixel))
  const [bottom, left] = [part(figure, 'x-axis'), part(figure, 'y-axis')]
  expect(Math.min(bottom.length, left.length)).toBeGreaterThan(2)
  const turn = (from, to) => ((to - from + 540) % 360) - 180
  for (const [k, text] of bottom.entries()) {
    const [longitude] = skyOf([placeOf(text)[0], frameOf(figure)[1]])
    expect(Math.abs(turn(longitude, numberOf(text)))).toBeLessThan(reach / 100)
    expect(text.textContent).toMatch(/^(?!360)\d/)
    if (k > 0) expect(turn(numberOf(bottom[k - 1]), numberOf(text))).toBeLessThan(0)
  }
  for (const text of left) {
    expect(Math.abs(skyOf([0, placeOf(text)[1]])[1] - numberOf(text))).toBeLessThan(reach / 100)
  }
})

test('the Earth has east on the right, and western longitudes below zero', () => {
  const figure = draw(discMap(skyAt([359, 50], 'azimuthal', 'other'), [2, 2]))
  expect(part(figure, 'x-axis').map(numberOf)).toEqual([-4, -3, -2, -1, 0, 1, 2])
})

test('about a pole, the numbers stand on the meridians and parallels', () => {
  const sky = skyAt([40, 89])
  const figure = draw(discMap(sky, [4, 4]))
  const texts = part(figure, 'graticule numbers')
  const signed = (text) => text.textContent.startsWith('+')
  expect(texts.filter(signed).length).toBeGreaterThan(2)
  expect(texts.filter((text) => !signed(text)).length).toBeGreaterThan(9)
  for (const text of texts) {
    const [l, b] = planeToSky(sky.projection, planeAt(figure, placeOf(text)))
    expect(Math.abs((((signed(text) ? b : l) - numberOf(text) + 540) % 360) - 180)).toBeLessThan(
      0.05,
    )
  }
})

test('a knot of small regions has its six densest numbered, without overlap', () => {
  const discs = Array.from({ length: 12 }, (_, k) => [0.05 * k, 0.03 * (k % 3), 0.01, 100 - k])
  const texts = part(draw(discMap(PLANE, [5, 5], discs)), 'region numbers')
  expect(texts.map(numberOf)).toEqual([1, 2, 3, 4, 5, 6, 13])
  const places = texts.map(placeOf)
  for (const [k, [x, y]] of places.entries()) {
    for (const [a, b] of places.slice(0, k)) {
      expect(Math.abs(x - a) > 14 || Math.abs(y - b) > 12).toBe(true)
    }
  }
})

test('many points are thinned, with a note that counts them; a few are all drawn', () => {
  const many = discMap(PLANE, [5, 5], [], 200_000)
  const figure = draw(many)
  const dots = part(figure, 'points', 'path')
    .map((path) => path.getAttribute('d'))
    .join('')
    .match(/M/g).length
  const [drawn, all] = [dots, many.scene.x.length].map((count) => count.toLocaleString('en'))
  expect([...figure.children].map((one) => one.textContent).join(' ')).toContain(
    `${drawn} of ${all}`,
  )
  expect(figure.outerHTML.length).toBeLessThan(400_000)
  expect(draw(discMap(PLANE, [5, 5], [], 20)).textContent).not.toContain('Dots show')
})

test('a range shows only its part, and numbers the regions there as the table does', () => {
  const map = discMap(
    PLANE,
    [5, 5],
    [
      [-3, -3, 1, 9],
      [3, 3, 1, 5],
    ],
  )
  const figure = draw(map, { range: { x: [1, 5], y: [1, 5] } })
  expect(part(figure, 'region numbers').map(numberOf)).toEqual([2, 3])
  expect(figure.pointAt([0, 0])).toEqual([1, 5])
  expect(() => draw(map, { range: { x: [1, 1], y: [1, 5] } })).toThrow('`range` must')
})

test('a sliver of a window is stretched, and says so', () => {
  const figure = draw(discMap(PLANE, [1000, 1]))
  expect(frameOf(figure)[1]).toBeGreaterThan(400)
  expect(figure.textContent).toContain('different')
})

test("a user's names stay text", () => {
  const map = discMap({ kind: 'plane', columns: ['<b>x</b>', 'a&\u0000'], unit: '<m>' }, [1, 1])
  map.report.input.file = 'folder/<i>.csv'
  const figure = draw(map, { tips: true })
  expect(figure.outerHTML).not.toMatch(/<b>|<m>|<i>|&\uFFFD/)
  expect(figure.textContent).toContain('<b>x</b> (<m>)')
})
