import type { BinDataset } from '@bayesblocks/core'
import { some } from '../label'
import { isNamed } from '../names/vocabulary'
import { BAND } from '../roles/quantity'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import { type Bands, bandsOf, sumOf } from './bands'
import { doubtPoints, doubtTotals, fillAbsent, undoTotals } from './counting'
import type { Curve } from './curve'
import { areCountingErrors } from './disguise'
import type { Rows } from './events'
import { goodShares, pendingLiveShares, readExposure } from './exposure'
import { dropGaps, gapIf, undefinedGaps } from './gaps'
import { readOff } from './off'
import { rangeOf } from './range'
import { badCell } from './stamps'
import { type Edges, overlapOf, spacedEdges, statedEdges, unevenBins } from './timing'

/** Counts in bins, before the gaps are taken out. */
export interface Counted extends Bands {
  edges: Edges
  /** One for each channel. */
  columns: Float64Array[]
  /** The live time for a band. */
  exposureOf(band: number): Float64Array
  /** True where the file states no widths, and so says nothing of the bins that it lacks. */
  spaced: boolean
}

/** Reads a column of counts as bins. */
export function readCounts(curve: Curve): Rows<BinDataset> {
  const { roles, options, sheet, rows, warnings } = curve
  const fields = roles.counts ? [roles.counts] : (roles.bands ?? [])
  const read = (field: Field) =>
    curve.read(field, { least: 0 }).map((counts) => {
      if (rangeOf(counts)[0] >= 0) return counts
      const bad = counts.findIndex((count) => count < 0)
      const remedy =
        'if a background was subtracted, add a column of errors, or give the counts before subtraction and the background with `offColumn`'
      throw badCell(sheet, field, rows[bad], '0 or more', remedy)
    })
  const columns = fields.flatMap(read)
  doubtPoints(curve, fields[0])
  const stated = statedEdges(curve, true)
  const edges = stated ?? spacedEdges(curve)
  if (!edges) throw unevenBins(curve)
  const isTotal =
    (options.countsAre ?? (isNamed(fields[0].stem, 'cumulative') ? 'cumulative' : 'own')) ===
    'cumulative'
  if (isTotal) for (const column of columns) undoTotals(curve, fields[0], column)
  else if (!options.countsAre) doubtTotals(curve, fields[0], sumOf(columns))
  if (
    roles.error?.size === 1 &&
    columns.length === 1 &&
    !areCountingErrors(columns[0], curve.read(roles.error, { spoils: false })[0])
  ) {
    warnings.push(
      `The errors in ${labelOf(roles.error)} are not those of counts, and were not used; \`mode\` measures uses them.`,
    )
  }
  const shares = goodShares(curve, edges)
  const exposureOf = (band: number) => {
    const exposure = readExposure(curve, edges.widths, roles.counts?.element ?? band, shares)
    const live = pendingLiveShares(curve, true, exposure, edges.widths)
    return live ? exposure.map((time, i) => time * live[i]) : exposure
  }
  if (!roles.counts)
    warnings.push(
      `Added up ${some(fields.map(labelOf), 6)} as channels; \`channels\` or \`countsColumn\` picks.`,
    )
  const bands = roles.bands ? {} : bandsOf(curve, columns)
  const named = roles.bands?.map((field) => ({
    channel: Number(BAND.exec(field.name ?? '')?.[1]),
    counts: read(field)[0],
  }))
  return binsOf(curve, { edges, columns, exposureOf, spaced: !stated, ...bands }, named)
}

/** Takes out the gaps. `named` are channels that have columns of their own. */
export function binsOf(
  curve: Curve,
  counted: Counted,
  named?: BinDataset['channels'],
): Rows<BinDataset> {
  const { roles, warnings } = curve
  const { edges, columns, bounds, total } = counted
  const { starts, stops, widths } = edges
  const counts = total === undefined ? sumOf(columns) : columns[total]
  const exposure = counted.exposureOf(total ?? 0)
  const off = readOff(curve, columns.length, counted.exposureOf)
  const keep = dropGaps(
    curve.size,
    [
      ...curve.gaps,
      ...gapIf(
        rangeOf(exposure)[0] <= 0 || widths.includes(0),
        'having no exposure',
        (i) => exposure[i] <= 0 || widths[i] === 0,
      ),
      ...undefinedGaps(stops, counts, exposure),
      ...overlapGaps(edges),
    ],
    warnings,
  )
  const variesByBand =
    columns.length > 1 && (roles.exposure ?? roles.fraction)?.size === columns.length
  const channels = (
    named ??
    (columns.length > 1
      ? columns.map((own, k) => ({ channel: bounds?.[k].channel ?? k, counts: own }))
      : undefined)
  )?.map((one, k) => ({
    channel: one.channel,
    counts: keep(one.counts),
    ...(off && { off: keep(off.columns[k]) }),
    ...(k === total && { total: true }),
    ...(variesByBand && { exposure: keep(counted.exposureOf(k)) }),
  }))
  const isWidth = exposure === widths
  const bins: Rows<BinDataset> = {
    mode: 'bins',
    starts: keep(starts),
    stops: keep(stops),
    counts: keep(counts),
    ...(!isWidth && { exposure: keep(exposure) }),
    ...(off && {
      off: {
        counts: keep(total === undefined ? sumOf(off.columns) : off.columns[total]),
        ...(off.scale && { scale: keep(off.scale) }),
      },
    }),
    ...(channels && { channels }),
    ...(bounds && { channelBounds: bounds }),
  }
  const isApart = (stop: number, i: number) => starts[i + 1] - stop > 0.1 * widths[i]
  if (isWidth && !counted.spaced && starts.length > 2 && stops.subarray(0, -1).every(isApart)) {
    warnings.push(
      'No two bins touch; if they should, the widths that the file states, and so the rates, are wrong.',
    )
    return bins
  }
  return fillAbsent(curve, counted, counts, bins)
}

/** Sliding windows count each photon many times, so only those that do not overlap are kept. */
function overlapGaps(edges: Edges): Curve['gaps'] {
  const { starts, stops, widths } = edges
  if (overlapOf(edges) === 1) return []
  let end = -Infinity
  const overlaps = (i: number) => {
    if (starts[i] < end - 1e-3 * widths[i]) return true
    end = stops[i]
    return false
  }
  return [
    ['overlapping earlier ones, as sliding windows do, whose counts are not independent', overlaps],
  ]
}
