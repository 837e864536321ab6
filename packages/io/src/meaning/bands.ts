import type { ChannelBounds } from '@bayesblocks/core'
import { quote } from '../fields'
import { numberIfAny } from '../keywords'
import { isSum } from '../roles/likeness'
import type { Curve } from './curve'
import { listedBounds } from './energies'

/** What the elements of a vector are. */
export interface Bands {
  bounds?: ChannelBounds[]
  /** The element that covers all the others, and so must not be added to them. */
  total?: number
}

export function bandsOf(curve: Curve, columns: Float64Array[]): Bands {
  const { notes, warnings, roles } = curve
  const listed = listedBounds(curve)
  const bounds = listed?.length === columns.length ? listed : keywordBounds(curve, columns.length)
  if (columns.length < 2) return { bounds }
  const total = bounds
    ? bounds.findIndex((one) => bounds.every(({ low, high }) => low >= one.low && high <= one.high))
    : columns.length > 16
      ? -1
      : columns.findIndex((column, k) => isSum(column, columns.toSpliced(k, 1)))
  if (total >= 0) {
    notes.push(
      `Of the ${columns.length} bands, read channel ${bounds?.[total].channel ?? total}, which covers the others.`,
    )
    return { bounds, total }
  }
  const rising = bounds?.toSorted((a, b) => a.low - b.low)
  const overlaps = rising?.some(
    ({ low, high }, k) => k > 0 && rising[k - 1].high - low > 0.1 * (high - low),
  )
  if (overlaps) {
    warnings.push(
      `Summed ${columns.length} bands that overlap in energy; pick one by naming its place after the column, as in COUNTS[1].`,
    )
  } else {
    const remedy = roles.value
      ? `\`valueColumn\` ${quote(`${roles.value.name}[1]`)} picks one`
      : '`channels` picks some'
    notes.push(
      `Summed the ${columns.length} channels of each row; ${bounds ? '' : 'if they overlap, '}${remedy}.`,
    )
  }
  return { bounds }
}

/** eROSITA names each band's energies, in keV, in E_MINn and E_MAXn. */
function keywordBounds({ sheet }: Curve, size: number): ChannelBounds[] | undefined {
  const bounds = Array.from({ length: size }, (_, channel) => {
    const [low, high] = ['E_MIN', 'E_MAX'].map((name) => numberIfAny(sheet, name + (channel + 1)))
    return { channel, low: low ?? Number.NaN, high: high ?? Number.NaN }
  })
  return bounds.every(({ low, high }) => low < high) ? bounds : undefined
}

/** The row-by-row sum of several columns. */
export function sumOf(columns: Float64Array[]): Float64Array {
  if (columns.length === 1) return columns[0]
  const total = new Float64Array(columns[0].length)
  for (const column of columns) for (let i = 0; i < total.length; i++) total[i] += column[i]
  return total
}
