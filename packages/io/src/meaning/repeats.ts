// Downloads that overlap, once joined, list some rows twice.
import { isRowNumber } from '../names/vocabulary'
import type { Casting } from '../roles/roles'
import { pick, rowsWhere } from '../sheet/rows'
import type { Gap } from './gaps'
import type { Order } from './order'

/** The gap for rows that repeat earlier ones in every column, where chance cannot be the cause. */
export function findRepeats(
  casting: Casting,
  times: Float64Array,
  order: Order,
  isCurve: boolean,
): Gap[] {
  const { sheet, options } = casting
  if (options.repeats === 'keep' || order.falls.length + order.ties === 0) return []
  const fields = sheet.columns.filter(({ name }) => !isRowNumber(name))
  const isSame = (a: number, b: number) =>
    times[a] === times[b] && fields.every(({ text }) => text(a) === text(b))
  const found = isCurve
    ? twins(casting, times, order, isSame)
    : [...replayed(times, order, isSame), ...doubled(times, order, isSame)]
  if (found.length === 0) return []
  const rows = new Set(found)
  const reason = `repeating earlier ones in every column, from ${sheet.place(found[0]).toLowerCase()}; set \`repeats\` to keep if they are real`
  return [[reason, (row) => rows.has(row)]]
}

type Same = (a: number, b: number) => boolean

/** Rows of a light curve that equal an earlier one. Two estimates can agree, so measures must do so in a run. */
function twins({ roles }: Casting, times: Float64Array, order: Order, isSame: Same): number[] {
  const isSorted = order.falls.length === 0 && order.allFinite
  const rows = isSorted ? undefined : rowsWhere(times.length, (row) => Number.isFinite(times[row]))
  rows?.sort((a, b) => times[a] - times[b] || a - b)
  const sorted = rows ? pick(times, rows) : times
  const byChance =
    Math.log(100 * times.length) / -Math.log(Math.min(order.ties / times.length, 0.5))
  const needed = roles.value ? Math.min(Math.max(3, byChance), times.length / 2) : 1
  const found: number[] = []
  for (let i = 0, from = 0, stamps = 0; i <= sorted.length; ) {
    let next = i + 1
    while (next < sorted.length && sorted[next] === sorted[i]) next++
    if (next > i + 1) stamps++
    else {
      const copies =
        stamps >= needed ? copiesIn(from, i, (k) => rows?.[k] ?? k, sorted, isSame) : []
      if (copies.length >= needed) for (const row of copies) found.push(row)
      from = next
      stamps = 0
    }
    i = next
  }
  return found.sort((a, b) => a - b)
}

function copiesIn(
  from: number,
  to: number,
  rowAt: (k: number) => number,
  sorted: Float64Array,
  isSame: Same,
): number[] {
  const copies: number[] = []
  // Where the first hundred rows hold no copy, they are rows of several series.
  for (let i = from + 1; i < to && i < from + 100 + 10 * copies.length; i++) {
    let k = i - 1
    while (k >= from && k > i - 16 && sorted[k] === sorted[i] && !isSame(rowAt(k), rowAt(i))) k--
    if (k >= from && k > i - 16 && sorted[k] === sorted[i]) copies.push(rowAt(i))
  }
  return copies
}

/** Runs of events that begin where the times fall back, and were listed before. */
function replayed(times: Float64Array, { falls, shuffled }: Order, isSame: Same): number[] {
  if (shuffled || falls.length === 0) return []
  const starts = new Map(falls.map((row): [number, number[]] => [times[row], []]))
  for (let row = 0; row < times.length; row++) {
    const rows = starts.get(times[row])
    if (rows && rows.length < 64) rows.push(row)
  }
  return falls.flatMap((fall) => {
    for (const first of starts.get(times[fall]) ?? []) {
      let [length, stamps] = [0, 0]
      for (
        ;
        first + length < fall &&
        fall + length < times.length &&
        isSame(first + length, fall + length);
        length++
      ) {
        if (times[fall + length] !== times[fall + length - 1]) stamps++
      }
      if (stamps >= 8) return Array.from({ length }, (_, k) => fall + k)
    }
    return []
  })
}

/** Stretches of sorted events in which every one comes twice. A coarse clock does that half the time at most. */
function doubled(times: Float64Array, { tiesInRow }: Order, isSame: Same): number[] {
  const needed = 20 + Math.log2(times.length)
  const found: number[] = []
  if (tiesInRow < needed) return found
  const settle = (from: number, to: number) => {
    const paired = new Set<number>()
    const copies: number[] = []
    for (let row = from; row < to; row++) {
      if (paired.has(row)) continue
      let twin = row + 1
      while (times[twin] === times[row] && (paired.has(twin) || !isSame(row, twin))) twin++
      if (times[twin] !== times[row]) return
      paired.add(twin)
      copies.push(twin)
    }
    for (const copy of copies) found.push(copy)
  }
  for (let row = 0, from = 0, stamps = 0; row <= times.length; ) {
    let next = row + 1
    while (next < times.length && times[next] === times[row]) next++
    if ((next - row) % 2 === 0 && next - row <= 64) stamps++
    else {
      if (stamps >= needed) settle(from, row)
      from = next
      stamps = 0
    }
    row = next
  }
  return found
}
