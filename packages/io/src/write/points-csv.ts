import { formatCsv } from './csv'

/**
 * Writes positions as CSV with the columns `x` and `y`, to every digit. Linear in their number.
 *
 * @throws InputError when a position is NaN or infinite.
 * @internal
 */
export function writePointsCsv(points: { x: ArrayLike<number>; y: ArrayLike<number> }): string {
  return formatCsv([
    { name: 'x', values: points.x },
    { name: 'y', values: points.y },
  ])
}
