// What pairs of coordinates are called. Each pattern is for a whole name, as `stemOf` gives it.
import type { SkyFrame } from '@bayesblocks/core'
import { stemOf } from './words'

/** The names of two columns that place a point. With no frame, they do so in a plane. */
export interface AxisNames {
  x: RegExp
  y: RegExp
  frame?: SkyFrame
}

const ANGLE = '(?: ?(?:j?2000|icrs|fk5))?(?: ?(?:deg|degrees|rad|radians))?'
const exactly = (name: string) => new RegExp(`^(?:${name})${ANGLE}$`)
/** Errors, motions and the pointing of a spacecraft are no positions of points. */
const NOT_A_PLACE =
  '(?!(?:.* )?(?:e|err|error|sigma|unc|pm|pnt|nom|obj|targ|sc[xyz]|zenith|offset)(?: |$))'
const among = (name: string) => new RegExp(`^${NOT_A_PLACE}(?:.* )?(?:${name})${ANGLE}(?: .*)?$`)

const RA = 'r ?a|right ?ascension|alpha ?j2000'
const DEC = 'dec?|decl|declination|delta ?j2000'
const OLD = ' ?(?:b?1950|fk4)'
const L = 'glon|lii|gal(?:actic)? ?(?:l|lon|long|longitude)'
const B = 'glat|bii|gal(?:actic)? ?(?:b|lat|latitude)'
const LON = 'lon|long|lng|longitude|elon'
const LAT = 'lat|latitude|elat'

/** The first pair that a table has is the one mapped. A new name is one more pattern. */
export const AXIS_NAMES: readonly AxisNames[] = [
  { x: exactly(RA), y: exactly(DEC), frame: 'equatorial' },
  { x: exactly(`(?:${RA})${OLD}`), y: exactly(`(?:${DEC})${OLD}`), frame: 'equatorial' },
  { x: exactly(`l|${L}`), y: exactly(`b|${B}`), frame: 'galactic' },
  { x: /^(?:sky ?)?x$/, y: /^(?:sky ?)?y$/ },
  { x: exactly(LON), y: exactly(LAT), frame: 'other' },
  { x: among(RA), y: among(DEC), frame: 'equatorial' },
  { x: among(L), y: among(B), frame: 'galactic' },
  { x: among(LON), y: among(LAT), frame: 'other' },
  {
    x: /^(?:x ?(?:pos|position|coord|image|centroid|pix|pixel|[kcm]?m)|(?:pos|position) ?x|easting)$/,
    y: /^(?:y ?(?:pos|position|coord|image|centroid|pix|pixel|[kcm]?m)|(?:pos|position) ?y|northing)$/,
  },
]

/** The first pair of coordinates that is among some names. */
export function pairAmong(names: (string | undefined)[]): AxisNames | undefined {
  const stems = names.map((name) => stemOf(name))
  return AXIS_NAMES.find(({ x, y }) => {
    const first = stems.findIndex((stem) => x.test(stem))
    return first >= 0 && stems.some((stem, k) => k !== first && y.test(stem))
  })
}
