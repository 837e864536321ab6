import { parseNumber } from '../fields'
import { numberIfAny } from '../keywords'
import type { Sheet } from '../sheet/sheet'
import { rangeOf } from './range'

const KEYWORDS = ['FILLVAL', '_FILLVALUE', 'FILL_VALUE', 'MISSING', 'MISSING_VALUE', 'NODATA']
const NUMBER = '([+-]?\\d+(?:\\.\\d*)?(?:e[+-]?\\d+)?)'
const MISSING = '(?:missing|fill|no.?data|null|bad|invalid|undefined)'
const STATEMENTS = [
  new RegExp(
    `${MISSING}(?:[ _]?(?:values?|val|data|flag|entries))*\\s*(?:[:=]|(?<=val(?:ue)?\\s)|(?:is|are)(?: [a-z]+ (?:as|by|with|to))?)\\s*${NUMBER}(?![\\d.]|\\s*(?:%|rows|of))`,
    'i',
  ),
  new RegExp(
    `(?<![\\w.])${NUMBER}\\s*(?:=|means|marks|indicates|denotes|is|for)\\s+(?:an? )?${MISSING}`,
    'i',
  ),
]
/** Runs of nines, the ends of the integer types, and the defaults of CDF, netCDF and NumPy. */
const CONVENTIONAL =
  /^(?:-?9{2,}(?:\.9+)?|-?(?:3276[78]|65535|214748364[78])|-?(?:1|9\.9692\d*)e\+(?:2\d|3\d)|-?10{20}|-100000)$/

/** The fill values that a table's keywords or comments state. */
export function statedFills(sheet: Sheet): number[] {
  const commented = sheet.comments
    .slice(0, 2000)
    .flatMap((comment) =>
      STATEMENTS.map((pattern) => parseNumber(pattern.exec(comment.slice(0, 300))?.[1] ?? '')),
    )
  return [...KEYWORDS.map((name) => numberIfAny(sheet, name) ?? Number.NaN), ...commented].filter(
    Number.isFinite,
  )
}

/**
 * Turns fill values into NaN, in place, and gives their rows: those that are stated, and
 * conventional ones that are far from the other values. `least` is the least that a value can be.
 */
export function blankFills(values: Float64Array, stated: number[], least = -Infinity): Set<number> {
  const fills = new Set(stated)
  // A fill value that is far from the data is the least or the greatest value.
  for (let round = 0; round < 3; round++) {
    const [low, high] = rangeOf(without(values, fills))
    const suspects = [low, high].filter((end) =>
      CONVENTIONAL.test(
        String(
          Number(end.toPrecision(Math.fround(end) === end && !Number.isSafeInteger(end) ? 7 : 15)),
        ),
      ),
    )
    if (suspects.length === 0) break
    const [from, to] = rangeOf(without(values, new Set([...fills, ...suspects])))
    const reach = Math.max(to - from, 0)
    const far = suspects.filter(
      (end) =>
        end < least || end < from - reach || (end > to + 2 * reach && end > 3 * Math.abs(to)),
    )
    if (far.length === 0 || (from > to && low >= least)) break
    for (const end of far) fills.add(end)
  }
  const marks = new Set<number>()
  for (let row = 0; fills.size > 0 && row < values.length; row++) {
    if (!fills.has(values[row])) continue
    values[row] = Number.NaN
    marks.add(row)
  }
  return marks
}

function without(values: Float64Array, fills: Set<number>): Float64Array {
  return fills.size === 0 ? values : values.filter((value) => !fills.has(value))
}
