import type { Positions, SkyFrame } from '@bayesblocks/core'
import { parseNumber } from '../fields'
import { own, wordOf } from '../keywords'
import type { Sheet } from '../sheet/sheet'
import type { Wcs } from './wcs'

const SUBSPACES: Partial<Record<SkyFrame, RegExp>> = {
  equatorial: /^POS\(RA,DEC\)$/,
  galactic: /^POS\((?:L,B|GLON,GLAT)\)$/,
}
const PIXELS = /^(?:SKY|POS)(?:\(X,Y\))?$/

/** The smallest circle that the data subspace says the events were cut to, in degrees or pixels. */
export function statedField(sheet: Sheet, frame: SkyFrame, wcs?: Wcs): Positions['field'] {
  const word = (key: string) => wordOf(own(sheet), key).replaceAll(' ', '')
  const circles = [...sheet.keywords.keys()].flatMap((key): NonNullable<Positions['field']>[] => {
    if (!/^DSTYP\d+$/.test(key)) return []
    const [, ...parts] =
      /^CIRCLE\(([^,]+),([^,]+),([^,]+)\)$/.exec(word(`DSVAL${key.slice(5)}`)) ?? []
    const [x, y, radius] = parts.map(parseNumber)
    if (!(radius > 0 && Number.isFinite(x + y))) return []
    if (SUBSPACES[frame]?.test(word(key))) return [{ centre: [x, y], radius }]
    return wcs && PIXELS.test(word(key))
      ? [{ centre: wcs.toSky([x, y]), radius: radius * wcs.scale }]
      : []
  })
  return circles.sort((a, b) => a.radius - b.radius)[0]
}
