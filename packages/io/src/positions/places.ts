import { InputError, type Positions } from '@bayesblocks/core'
import { numberIfAny, own, wordOf } from '../keywords'
import { blankFills, statedFills } from '../meaning/fills'
import type { Gap } from '../meaning/gaps'
import type { Reading } from '../reading'
import type { Axes } from '../roles/axes'
import type { Field } from '../sheet/field'
import { labelOf, type Sheet } from '../sheet/sheet'
import { readAngles } from './angles'
import { equinoxOf } from './equinox'
import { statedField } from './field'
import { wcsOf } from './wcs'

/** Where every row of a table lies, and the gaps for those that lie nowhere. */
export type Places = Pick<Positions, 'x' | 'y' | 'frame' | 'equinox' | 'unit' | 'field'> & {
  gaps: Gap[]
}

/** The modes in which a camera gives up one of its two axes for speed. */
const ONE_AXIS = /\b(?:WINDOWED|TIMING|BURST|CONTINUOUS)\b/

/** Reads two columns as angles, as pixels with sky keywords, or else as they are. */
export function readPlaces(reading: Reading, axes: Axes): Places {
  const { sheet, notes, warnings } = reading
  const mode = ONE_AXIS.exec(`${wordOf(sheet, 'DATAMODE')} ${wordOf(sheet, 'READMODE')}`)?.[0]
  if (mode) warnings.push(`In ${mode} mode only one axis is imaged, so this is no map of the sky.`)
  const wcs = axes.frame ? undefined : wcsOf(sheet, axes)
  const frame = axes.frame ?? wcs?.frame
  const [x, y] = [axes.x, axes.y].map((field) =>
    axes.frame
      ? readAngles(sheet, field, frame === 'equatorial' && field === axes.x)
      : readLengths(sheet, field),
  )
  const gaps: Gap[] = [['having no position', (row) => !Number.isFinite(x[row] + y[row])]]
  if (!frame) {
    const { unit } = axes.x
    return { x, y, gaps, ...(unit && unit === axes.y.unit && { unit }) }
  }
  if (wcs) {
    notes.push(`Placed the pixels on the sky by their ${wcs.code} keywords.`)
    for (let row = 0; row < x.length; row++) [x[row], y[row]] = wcs.toSky([x[row], y[row]])
  }
  // MAGIC's files give some right ascensions a full turn too large.
  const isOff = (row: number) => Math.abs(y[row]) > 90 || Math.abs(x[row]) >= 720
  if (x.reduce((sum, _, row) => sum + Number(isOff(row)), 0) > x.length / 2) {
    throw new InputError(
      `Most values of ${labelOf(axes.x)} and ${labelOf(axes.y)} are no longitudes and latitudes in degrees; name them x and y for a map in a plane.`,
    )
  }
  gaps.push(['having a longitude or latitude that is out of range', isOff])
  const equinox = frame === 'equatorial' ? equinoxOf(sheet, axes.x) : 2000
  if (equinox !== 2000) {
    warnings.push(`RA and Dec are for the equinox ${equinox}, and were not precessed to 2000.`)
  }
  const field = statedField(sheet, frame, wcs)
  return { x, y, gaps, frame, ...(equinox !== 2000 && { equinox }), ...(field && { field }) }
}

/** A column's numbers, with NaN for fill values and for those outside its legal range. */
function readLengths(sheet: Sheet, field: Field): Float64Array {
  if (field.kind === 'date' || field.kind === 'clock') {
    throw new InputError(
      `A coordinate must be a number, but ${labelOf(field)} holds dates or times.`,
    )
  }
  const limit = (name: string) => numberIfAny(own(sheet), `${name}${field.number}`)
  const [low = -Infinity, high = Infinity] = [limit('TLMIN'), limit('TLMAX')]
  const values = field.numbers()
  blankFills(values, statedFills(sheet))
  return low < high ? values.map((one) => (one >= low && one <= high ? one : Number.NaN)) : values
}
