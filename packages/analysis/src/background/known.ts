// A background that is given: a function of time, or a table to interpolate.
import { type Cells, type CountCells, InputError, OptionError } from '@bayesblocks/core'
import type { BackgroundTable } from '../options'
import { rounded, sumOf } from './contrast'
import { blocksAgainst, columnsOf, type Model, middleOf, piecesOf, weightOf } from './model'
import type { Piece } from './spline'

/** A table's variance may be this share of the data's before it makes false blocks. */
const WELL_MEASURED = 0.1
/** Wide cells are averaged over so many points in all. */
const SAMPLES = 20_000

export function functionModel(cells: Cells, name: string, at: (time: number) => number): Model {
  const { starts, stops } = cells
  const counted = cells.mode !== 'measures'
  const finest = (stops[stops.length - 1] - starts[0]) / SAMPLES
  const levels = new Float64Array(starts.length)
  for (let i = 0; i < levels.length; i++) {
    const width = stops[i] - starts[i]
    const points = counted ? Math.ceil(width / finest) || 1 : 1
    const middle = middleOf(cells, i)
    for (let k = 0; k < points; k++)
      levels[i] += at(middle + width * ((k + 0.5) / points - 0.5)) / points
    if (Number.isFinite(levels[i]) && (!counted || levels[i] > 0)) continue
    throw new InputError(
      `\`${name}\` is ${levels[i]} at ${middleOf(cells, i)}, but must be a ${counted ? 'rate above 0' : 'finite number'}.`,
    )
  }
  const known = { kind: 'model', levels, variance: () => 0 } as const
  if (!counted) return { ...known, steady: levels, notes: ['The background is the given model.'] }
  const rate = steadyRate(cells, levels)
  const steady = levels.slice()
  for (let i = 0; i < steady.length; i++) steady[i] += rate
  const note = `The background is the given model; the search adds the source's steady rate, ${rounded(rate)}.`
  return { ...known, steady, notes: [note] }
}

/** A table, times `scale`, with straight lines between its points. */
export function tableModel(
  cells: Cells,
  name: string,
  table: BackgroundTable & { errors?: ArrayLike<number> },
  scale = 1,
): Model {
  const size = table.times?.length
  if (
    !(size >= 2) ||
    table.rates?.length !== size ||
    !Array.from(table.times).every(Number.isFinite)
  ) {
    throw new OptionError(`\`${name}\` needs two or more finite times, and a rate for each.`)
  }
  const order = Array.from({ length: size }, (_, i) => i).sort(
    (a, b) => table.times[a] - table.times[b],
  )
  const times = Float64Array.from(order, (i) => table.times[i])
  const rates = Float64Array.from(order, (i) => scale * table.rates[i])
  const errors = Float64Array.from(order, (i) => scale * (table.errors?.[i] ?? 0))
  const [first, last] = [middleOf(cells, 0), middleOf(cells, cells.starts.length - 1)]
  if (first < 2 * times[0] - times[1] || last > 2 * times[size - 1] - times[size - 2]) {
    throw new InputError(
      `\`${name}\` runs from ${times[0]} to ${times[size - 1]}, but the data from ${first} to ${last}; keep within it with \`from\` and \`to\`.`,
    )
  }
  let node = 0
  /** Moves `node` to the point before a time, and gives the share of the next one. */
  const seek = (time: number) => {
    while (node > 0 && times[node] > time) node--
    while (node < size - 2 && times[node + 1] <= time) node++
    return Math.min(Math.max((time - times[node]) / (times[node + 1] - times[node]) || 0, 0), 1)
  }
  const model = functionModel(cells, name, (time) => {
    const share = seek(time)
    return rates[node] + share * (rates[node + 1] - rates[node])
  })
  if (!table.errors) return model

  const variance: Model['variance'] = (from, to, weight = (i) => weightOf(cells, i)) => {
    const loads = new Map<number, number>()
    for (let i = from; i < to; i++) {
      const share = seek(middleOf(cells, i))
      loads.set(node, (loads.get(node) ?? 0) + weight(i) * (1 - share))
      loads.set(node + 1, (loads.get(node + 1) ?? 0) + weight(i) * share)
    }
    return [...loads].reduce((sum, [k, load]) => sum + (load * errors[k]) ** 2, 0)
  }
  const count = cells.starts.length
  const own =
    cells.mode === 'measures' ? sumOf(cells.errors.map((one) => one ** -2)) : sumOf(cells.counts)
  if (variance(0, count) > WELL_MEASURED * own) {
    cells.warnings.push(
      `The errors of \`${name}\` are too large for a model, so its noise can make false blocks; give its counts or a smoothed curve, or set \`scatter\` to estimate.`,
    )
  }
  return { ...model, variance }
}

/**
 * The source's rate for most of the time. A steady source is no multiple of a varying background,
 * so without it every flare of the background would be a dip.
 */
function steadyRate(cells: CountCells, levels: Float64Array): number {
  const pieces = piecesOf(cells).map((piece) => {
    let expected = 0
    for (let i = piece.from; i < piece.to; i++) expected += levels[i] * cells.exposure[i]
    return { ...piece, level: expected / piece.x }
  })
  let least = Infinity
  for (let i = 0; i < levels.length; i++) if (levels[i] < least) least = levels[i]
  const floor = -0.9 * least
  const fit = (some: (Piece & { level: number })[]) => {
    let [rate, weight] = [0, 0]
    for (let round = 0; round < 8; round++) {
      weight = some.reduce((sum, { x, level }) => sum + x / (level + rate), 0)
      const net = some.reduce((sum, { x, y, level }) => sum + (y - x * level) / (level + rate), 0)
      rate = Math.max(net / weight, floor)
    }
    return { some, rate, error: weight ** -0.5, live: some.reduce((sum, { x }) => sum + x, 0) }
  }
  let { rate } = fit(pieces)
  for (let round = 0; round < 3; round++) {
    const steady = Float64Array.from(pieces, ({ level }) => level + rate)
    const cuts = blocksAgainst(cells, columnsOf(pieces), steady, 0.01)
    if (cuts.length === 2) break
    const blocks = cuts.slice(1).map((to, k) => fit(pieces.slice(cuts[k], to)))
    const longest = blocks.reduce((most, block) => (block.live > most.live ? block : most))
    const alike = blocks.filter(
      (block) => Math.abs(block.rate - longest.rate) <= 3 * Math.hypot(block.error, longest.error),
    )
    rate = fit(alike.flatMap(({ some }) => some)).rate
  }
  return rate
}
