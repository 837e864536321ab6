import { type MapReport, OptionError, type Point } from '@bayesblocks/core'
import { finite } from './finite'

const SYSTEMS = new Map([
  [2000, 'fk5'],
  [1950, 'fk4'],
])

/**
 * Writes a map as a DS9 region file, in FK5 degrees on the sky (FK4 for the equinox 1950) and else
 * in physical coordinates. Each region is a polygon with its number as text, and its other rings are dashed under the same
 * tag. They are not exclusions, which would also take out the regions within them. The file holds
 * numbers only, and none of the input's text. Linear in the number of corners.
 *
 * @throws OptionError for a longitude and latitude that are not known to be on the sky, or are
 *   for another equinox.
 * @example
 * writeDs9(map(readPositions(bytes))) // '# Region file format: DS9 version 4.1\n…'
 */
export function writeDs9({ coordinates, regions }: MapReport): string {
  const isSky = coordinates.kind === 'sky'
  if (isSky && coordinates.frame === 'other') {
    throw new OptionError(
      'A DS9 file needs RA and Dec, Galactic coordinates or a plane, not another longitude and latitude; choose another `format`.',
    )
  }
  const { equinox = 2000 } = isSky ? coordinates : {}
  const system = isSky ? SYSTEMS.get(equinox) : 'physical'
  if (!system) {
    throw new OptionError(
      `A DS9 file needs RA and Dec for the equinox 2000 or 1950, not ${equinox}; precess them, or choose another \`format\`.`,
    )
  }
  const digits = (value: number) =>
    isSky ? finite(value, 'a corner').toFixed(7) : String(finite(value, 'a corner'))
  const polygon = (ring: Point[]) => `polygon(${ring.flat().map(digits).join(',')})`
  const lines = regions.flatMap(({ outline, rings }, k) => [
    `${polygon(outline)} # text={${k + 1}} tag={region ${k + 1}}`,
    ...rings.map((ring) => `${polygon(ring)} # dash=1 tag={region ${k + 1}}`),
  ])
  const header = ['# Region file format: DS9 version 4.1', system]
  return `${[...header, ...lines].join('\n')}\n`
}
