import { type Dataset, InputError } from '@bayesblocks/core'
import { numberIfAny, own } from './keywords'
import { readCounts } from './meaning/bins'
import { clockOf } from './meaning/clock'
import { curveOf } from './meaning/curve'
import { readEvents } from './meaning/events'
import { identityOf } from './meaning/frame'
import { isNone } from './meaning/good-times'
import { readValues } from './meaning/rates'
import { timelineOf } from './meaning/timeline'
import { metadataFor, parseMetadata } from './metadata'
import { profileOf } from './profiles/profile'
import type { ReadOptions } from './read-options'
import type { ColumnUse } from './reading'
import { assignRoles } from './roles/assign'
import type { Casting } from './roles/roles'
import { reviewUnused } from './roles/unused'
import { tableLabel } from './sheet/find'
import { keepWhere } from './sheet/rows'
import { labelOf, type Sheet } from './sheet/sheet'

/** A table to read, and what else its file holds. */
export interface Source {
  format: string
  sheet: Sheet
  others: Sheet[]
  /** Filled with what each column was taken for, even if the reading then fails. */
  uses: Map<number, ColumnUse>
}

/** Makes a data set of a table from any container: its profile, its roles, then their meaning. */
export function readTable(source: Source, { where, ...options }: ReadOptions): Dataset {
  const { others, uses } = source
  const chosen = where?.length ? keepWhere(source.sheet, where) : source.sheet
  const [notes, warnings] = [[...chosen.notes], [...chosen.warnings]]
  const { mode: fileMode, ...stated } = parseMetadata(chosen.comments, warnings)
  const mode = options.mode ?? fileMode
  const profile = profileOf(chosen)
  const sheet = checkRows(chosen, mode ?? profile.mode, Boolean(stated.goodTimes))
  const casting = assignRoles({ sheet, others, profile, options, notes, warnings, uses }, mode)
  reviewUnused(casting)

  const { roles } = casting
  const time = roles.time ?? roles.start ?? roles.stop
  const clock = clockOf(casting, time, stated)
  const isCurve = Boolean(roles.counts ?? roles.bands ?? roles.value)
  const timeline = timelineOf(casting, clock, time, isCurve)
  const curve = isCurve ? curveOf(casting, clock, timeline) : undefined
  const asked = mode ?? (options.valueColumn === undefined ? profile.mode : undefined)
  const data = !curve
    ? readEvents(casting, clock, timeline, mode === 'spills' ? mode : 'events')
    : roles.value
      ? readValues(curve, roles.value, asked === 'bins' || asked === 'measures' ? asked : undefined)
      : readCounts(curve)
  const { tick, spill, goodTimes, valueUnit, net, magnitude } = metadataFor(
    data.mode,
    stated,
    warnings,
  )
  const commented = {
    tick,
    spill,
    goodTimes: isNone(casting) ? undefined : goodTimes,
    valueUnit,
    net,
    magnitude,
  }
  const backScale = numberIfAny(own(sheet), 'BACKSCAL') ?? 0
  const kind = isCurve ? 'curve' : 'events'
  const format =
    source.format === 'fits' ? (isCurve ? 'fits-light-curve' : 'fits-events') : source.format
  return {
    format: (source.format === 'fits' && profile.format?.[kind]) || format,
    reading: [describe(casting, data.mode), ...new Set(notes)].join(' '),
    ...clock.frame,
    ...identityOf(sheet),
    ...(backScale > 0 && { backScale }),
    ...Object.fromEntries(Object.entries(commented).filter(([, value]) => value !== undefined)),
    ...data,
    warnings: [...new Set(warnings)],
  }
}

/** An observation may have no events, but only a file that says it is one is taken so. */
function checkRows(sheet: Sheet, mode: string | undefined, hasWindow: boolean): Sheet {
  if (sheet.rows > 0) return sheet
  if (sheet.columns.length === 0 && mode === 'events') {
    const numbers = () => new Float64Array(0)
    return {
      ...sheet,
      columns: [{ number: 1, stem: '', kind: 'number', size: 1, numbers, text: () => '' }],
    }
  }
  if (sheet.columns.length > 0 && (mode || hasWindow)) return sheet
  throw new InputError('The file holds no data: no row has a number or a date.')
}

function describe({ sheet, others, roles: { bands, ...roles } }: Casting, mode: string): string {
  const uses = Object.entries(roles).map(([role, field]) => `${role} from ${labelOf(field)}`)
  if (bands) uses.push(`channels from ${bands.length} columns`)
  const table = others.length > 0 || sheet.keywords.has('XTENSION') ? ` ${tableLabel(sheet)}` : ''
  return `Read${table} as ${mode}, with ${uses.join(', ')}.`
}
