import { checkFinite, checkNotNegative, checkPositive } from './check'

/** An even disc, which adds `density` points to each unit of its area. */
export interface FieldDisc {
  x: number
  y: number
  radius: number
  density: number
}

/** A round Gaussian source of `counts` expected points, with `sigma` along each axis. */
export interface FieldSource {
  x: number
  y: number
  sigma: number
  counts: number
}

/** A density of points in a box: a flat background, plus discs, plus sources. */
export interface Field {
  x: [low: number, high: number]
  y: [low: number, high: number]
  /** Points for each unit of area. */
  background: number
  discs?: FieldDisc[]
  sources?: FieldSource[]
}

/**
 * A made-up field of about 6,500 points: a disc at three times the background, and three sources.
 *
 * @example
 * simulatePoints(demoField, { seed: 1 })
 */
export const demoField: Readonly<Field> = {
  x: [0, 10],
  y: [0, 10],
  background: 50,
  discs: [{ x: 3.5, y: 6, radius: 2, density: 100 }],
  sources: [
    { x: 7.5, y: 2.5, sigma: 0.15, counts: 150 },
    { x: 8, y: 8, sigma: 0.05, counts: 30 },
    { x: 3, y: 6.5, sigma: 0.08, counts: 60 },
  ],
}

export function checkField(field: Field): void {
  checkPositive('The width of the field', field.x[1] - field.x[0])
  checkPositive('The height of the field', field.y[1] - field.y[0])
  checkNotNegative('The density of the background', field.background)
  for (const [i, disc] of (field.discs ?? []).entries()) {
    checkCentre(`disc ${i + 1}`, disc)
    checkPositive(`The radius of disc ${i + 1}`, disc.radius)
    checkNotNegative(`The density of disc ${i + 1}`, disc.density)
  }
  for (const [i, source] of (field.sources ?? []).entries()) {
    checkCentre(`source ${i + 1}`, source)
    checkPositive(`The sigma of source ${i + 1}`, source.sigma)
    checkNotNegative(`The count of source ${i + 1}`, source.counts)
  }
}

function checkCentre(what: string, { x, y }: FieldDisc | FieldSource): void {
  checkFinite(`The x of ${what}`, x)
  checkFinite(`The y of ${what}`, y)
}
