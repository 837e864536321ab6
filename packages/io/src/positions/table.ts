import { InputError, OptionError, type Positions } from '@bayesblocks/core'
import { clockOf } from '../meaning/clock'
import { labelsOf, readObserved, readSpectral } from '../meaning/events'
import { identityOf } from '../meaning/frame'
import { dropGaps } from '../meaning/gaps'
import { isNone } from '../meaning/good-times'
import { qualityGaps } from '../meaning/quality'
import { timelineOf } from '../meaning/timeline'
import { parseMetadata } from '../metadata'
import { isNamed } from '../names/vocabulary'
import { profileOf } from '../profiles/profile'
import type { ReadOptions } from '../read-options'
import { type AxisOptions, chooseAxes } from '../roles/axes'
import { castLabels, castQuality } from '../roles/flags'
import { type Casting, cast } from '../roles/roles'
import type { Field } from '../sheet/field'
import { chosenField, tableLabel } from '../sheet/find'
import { keepWhere } from '../sheet/rows'
import { sampleOf } from '../sheet/sample'
import { labelOf, type Sheet } from '../sheet/sheet'
import { doubtCurve } from './curve'
import { readPlaces } from './places'

/** The options that mean something only where the points have times. */
export const OF_TIME = [
  'timeUnit',
  'timeZone',
  'epoch',
  'dateOrder',
  'gti',
  'repeats',
  'wrap',
] as const

/** Reads each row of a table as one point, with whatever else it has to be selected by. */
export function readPoints(
  format: string,
  whole: Sheet,
  others: Sheet[],
  { where, ...options }: ReadOptions & AxisOptions,
): Positions {
  const sheet = where?.length ? keepWhere(whole, where) : whole
  if (sheet.rows === 0) throw new InputError('The table has no rows, so there is nothing to map.')
  const [notes, warnings] = [[...sheet.notes], [...sheet.warnings]]
  const profile = profileOf(sheet)
  const casting: Casting = {
    sheet,
    others,
    profile,
    options,
    notes,
    warnings,
    uses: new Map(),
    roles: {},
  }
  const axes = chooseAxes(sheet, options)
  const { x, y, gaps, ...place } = readPlaces(casting, axes)
  const time = chooseTime(casting)
  warnings.push(...doubtCurve(sheet, axes, time))
  cast(casting, 'time', time)
  castLabels(casting)
  castQuality(casting, false)
  const tally = sheet.columns.find(
    (field) =>
      field !== axes.x &&
      field !== axes.y &&
      isNamed(field.stem, 'counts', 'weight') &&
      new Set(sampleOf(field, sheet.rows)).size > 1,
  )
  if (tally) warnings.push(`Each row counts as one point, whatever ${labelOf(tally)} holds.`)

  const stated = parseMetadata(sheet.comments, warnings)
  const clock = time && clockOf(casting, time, stated)
  const timeline = clock && timelineOf(casting, clock, time, false)
  const keep = dropGaps(
    sheet.rows,
    [...(timeline?.repeats ?? []), ...qualityGaps(casting), ...gaps],
    warnings,
  )
  const detectors = casting.roles.detector && keep(labelsOf(casting.roles.detector))
  const times = timeline && keep(timeline.times)
  const timing = clock &&
    times && {
      ...clock.frame,
      times,
      ...(stated.goodTimes && !isNone(casting) && { goodTimes: stated.goodTimes }),
      ...readObserved(casting, clock, times, detectors),
    }
  const spectral = readSpectral(casting, keep)
  const uses = Object.entries({ x: axes.x, y: axes.y, ...(time && { time }) }).map(
    ([role, field]) => `${role} from ${labelOf(field)}`,
  )
  const table = others.length > 0 || sheet.keywords.has('XTENSION') ? ` ${tableLabel(sheet)}` : ''
  const kind = place.frame ? 'on the sphere' : 'in a plane'
  return {
    format,
    reading: [`Read${table} as points ${kind}, with ${uses.join(', ')}.`, ...new Set(notes)].join(
      ' ',
    ),
    ...identityOf(sheet),
    x: keep(x),
    y: keep(y),
    columns: [nameOf(axes.x), nameOf(axes.y)],
    ...place,
    ...timing,
    ...spectral,
    ...(detectors && { detectors }),
    warnings: [...new Set(warnings)],
  }
}

function nameOf({ name, number }: Field): string {
  return name || String(number)
}

/** Points need no times, so only a column that is plainly one of times is taken. */
function chooseTime({ sheet, options }: Casting): Field | undefined {
  if (options.timeColumn !== undefined) return chosenField(sheet, 'timeColumn', options.timeColumn)
  const usable = sheet.columns.filter(({ kind, size }) => size === 1 && /number|date/.test(kind))
  const time =
    usable.find(({ stem }) => isNamed(stem, 'time')) ??
    usable.find(({ stem, kind }) => kind === 'date' || isNamed(stem, 'epoch'))
  const idle = OF_TIME.find((name) => options[name] !== undefined)
  if (time || !idle) return time
  throw new OptionError(
    `\`${idle}\` does not apply to points with no times; name them with \`timeColumn\`, or leave it out.`,
  )
}
