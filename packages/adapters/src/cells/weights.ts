// Events that count for more or less than one.
import {
  type Cells,
  type CountCells,
  type EventDataset,
  InputError,
  type MeasureCells,
  OptionError,
} from '@bayesblocks/core'
import { column, rowsWhere, sortOrder } from '../arrays/columns'
import { spansOf } from '../arrays/grid'
import { windowsOf } from '../exposure/live'

/** For each cell or group: how many events it holds, and the sums of their weights and squares. */
type Moments = Record<'events' | 'sums' | 'squares', Float64Array>

/** Enough events, by their effective number, for a sum of weights to be near to Gaussian. */
const GAUSSIAN = 20
/** Enough for the size of the weights to be known to about a tenth. */
const TELLING = 30

/** Refuses weights where `what` could not carry them. */
export function refuseWeights({ weights }: EventDataset, what: string): void {
  if (weights) throw new OptionError(`${what}; leave out that or \`weightColumn\`.`)
}

/**
 * Puts the weights of `data` into the cells that count its events. Positive weights give counts with
 * a dispersion (Bohm and Zech 2014, NIM A 748, 1); signed ones give measures of the weighted rate.
 */
export function weigh(cells: CountCells, data: EventDataset): { cells: Cells; notes: string[] } {
  if (!data.weights) return { cells, notes: [] }
  const weights = column('weights', data.weights, 'finite', data.times.length)
  const { moments, signed, kurtosis } = tally(cells, data, weights)
  const events = total(moments.events)
  if (events > 0 && !(total(moments.squares) > 0)) throw new InputError('Every weight is 0.')
  if (!signed) {
    const notes = ['Counts are sums of weights, with the noise that such sums have.']
    return { cells: asCounts(cells, moments), notes }
  }
  const size = Math.ceil(GAUSSIAN * Math.max(kurtosis / 2, 1))
  const measures = asMeasures(cells, moments, size)
  const grouped =
    measures.values.length < cells.counts.length ? `, over groups of ${size} events or more` : ''
  return {
    cells: measures,
    notes: [`Some weights are negative, so values are weighted rates${grouped}.`],
  }
}

function tally(cells: CountCells, data: EventDataset, weights: Float64Array) {
  const { counts } = cells
  const windows = windowsOf(data, cells)
  const order = sortOrder(data.times)
  const [sums, squares] = [new Float64Array(counts.length), new Float64Array(counts.length)]
  let least = 0
  let fourths = 0
  for (let cell = 0, next = 0, open = 0; cell < counts.length; cell++) {
    for (let left = counts[cell]; left > 0 && next < order.length; next++) {
      const time = data.times[order[next]]
      while (time > windows[open].stop && open + 1 < windows.length) open++
      if (time < windows[open].start) continue
      const weight = weights[order[next]]
      sums[cell] += weight
      squares[cell] += weight * weight
      fourths += weight * weight * weight * weight
      if (weight < least) least = weight
      left--
    }
  }
  const kurtosis = (total(counts) * fourths) / total(squares) ** 2
  if (fourths === Infinity) throw new InputError('Some weights are over 1e77; scale them down.')
  return { moments: { events: counts, sums, squares }, signed: least < 0, kurtosis: kurtosis || 1 }
}

/** The weights may shrink as a background grows, so each stretch has a dispersion of its own. */
function asCounts({ tick: _, ...cells }: CountCells, moments: Moments): CountCells {
  const [events, sum, square] = [moments.events, moments.sums, moments.squares].map(total)
  if (events === 0) return cells
  const dispersion = square / sum
  const cuts = cut(moments.events, (TELLING * events * square) / sum ** 2)
  const [sums, squares] = [moments.sums, moments.squares].map((one) => sumBetween(one, cuts))
  const own = sums.map((one, g) => (one > 0 ? squares[g] / one / dispersion : 1))
  const pooled = pool(
    own,
    sums.map((one, g) => (one > 0 ? one ** 2 / squares[g] : 0)),
    1,
  )
  const allowance = tailAllowance(moments, dispersion * square)
  const localDispersion = new Float64Array(cells.counts.length)
  for (let g = 0; g < pooled.length; g++)
    localDispersion.fill(allowance * pooled[g], cuts[g], cuts[g + 1])
  const weighted = { ...cells, counts: moments.sums, dispersion, localDispersion }
  return joinCells(weighted, shelter(weighted, moments.squares))
}

/**
 * A sum of unequal weights has a longer tail than the count that stands for it, whose third moment
 * is `poissonCube`. A few percent more variance keeps false alarms level up to 1e5 events.
 */
function tailAllowance({ sums, squares }: Moments, poissonCube: number): number {
  let cubes = 0
  for (let i = 0; i < sums.length; i++)
    if (sums[i] > 0) cubes += (squares[i] * squares[i]) / sums[i]
  return Math.min((cubes / poissonCube) ** 0.2, 1.06)
}

type Weighted = CountCells & Required<Pick<CountCells, 'dispersion' | 'localDispersion'>>

/**
 * An event that weighs as much as c counts would make a block of its own, though it is one photon.
 * So it shares its cell with about c² − 1 counts, beside which it is one sigma. Gives
 * the boundaries that stay.
 */
function shelter(cells: Weighted, squares: Float64Array): Uint32Array {
  const { counts, starts, stops, dispersion, localDispersion } = cells
  const size = counts.length
  const isGone = new Uint8Array(size + 1)
  for (let i = 0; i < size; i++) {
    const unit = dispersion * localDispersion[i]
    const worth = squares[i] / counts[i] / unit
    let lacking = worth * worth - 1 - (counts[i] / unit - worth)
    for (let from = i, to = i + 1; lacking > 0.2; ) {
      const canGoBack = from > 0 && stops[from - 1] >= starts[from]
      const canGoOn = to < size && stops[to - 1] >= starts[to]
      if (canGoBack && (!canGoOn || i - from < to - 1 - i)) {
        isGone[from] = 1
        lacking -= counts[--from] / unit
      } else if (canGoOn) {
        isGone[to] = 1
        lacking -= counts[to++] / unit
      } else break
    }
  }
  return rowsWhere(size + 1, (i) => isGone[i] === 0)
}

function joinCells(cells: Weighted, cuts: Uint32Array): CountCells {
  if (cuts.length > cells.counts.length) return cells
  const exposure = sumBetween(cells.exposure, cuts)
  const at = (values: Float64Array, step: number, shift: number) => {
    const picked = new Float64Array(exposure.length)
    for (let g = 0; g < picked.length; g++) picked[g] = values[cuts[g + step] + shift]
    return picked
  }
  return {
    ...cells,
    starts: at(cells.starts, 0, 0),
    stops: at(cells.stops, 1, -1),
    counts: sumBetween(cells.counts, cuts),
    exposure,
    spans: spansOf(exposure),
    localDispersion: at(cells.localDispersion, 0, 0),
  }
}

function asMeasures(cells: CountCells, moments: Moments, size: number): MeasureCells {
  const { starts, stops } = cells
  const cuts = cut(moments.events, size, (cell) => stops[cell - 1] < starts[cell])
  const [events, sums, squares, live] = [
    moments.events,
    moments.sums,
    moments.squares,
    cells.exposure,
  ].map((one) => sumBetween(one, cuts))
  const usual = total(squares) / total(live)
  const spread = pool(
    squares.map((square, g) => square / live[g] || usual),
    events.map((held, g) => (squares[g] > 0 ? (held * GAUSSIAN) / size : 0)),
    2.5,
  )
  return {
    mode: 'measures',
    starts: live.map((_, g) => starts[cuts[g]]),
    stops: live.map((_, g) => stops[cuts[g + 1] - 1]),
    values: sums.map((sum, g) => sum / live[g]),
    errors: spread.map((variance, g) => Math.sqrt(variance / live[g])),
    points: Uint32Array.from(events),
    warnings: cells.warnings,
  }
}

/**
 * Where groups of at least `size` events start, and then the number of cells. A gap ends a group
 * too, and what is left before one joins the group before it.
 */
function cut(events: Float64Array, size: number, followsGap = (_: number) => false): Uint32Array {
  const cuts = [0]
  for (let cell = 1, held = 0, stretch = 0; cell <= events.length; cell++) {
    held += events[cell - 1]
    const isEnd = cell === events.length || followsGap(cell)
    if (held < size && !isEnd) continue
    if (held < size / 2 && cuts[cuts.length - 1] > stretch) cuts.pop()
    cuts.push(cell)
    held = 0
    if (isEnd) stretch = cell
  }
  return Uint32Array.from(cuts)
}

const REACH = 4

/**
 * For each group, the median of a positive quantity over its neighbours, since weighing a group by
 * its own noise would bias every mean. It is held near the group's own, which comes from so many
 * `events`, so that a real jump is followed: the closer from below, where it would raise false alarms.
 */
function pool(own: Float64Array, events: Float64Array, below: number): Float64Array {
  const near = new Float64Array(2 * REACH)
  return own.map((value, g) => {
    let size = 0
    for (let k = Math.max(g - REACH, 0); k <= g + REACH && k < own.length; k++) {
      if (k === g) continue
      let at = size++
      for (; at > 0 && near[at - 1] > own[k]; at--) near[at] = near[at - 1]
      near[at] = own[k]
    }
    const usual = size > 1 ? (near[(size - 1) >> 1] + near[size >> 1]) / 2 : value
    const sigma = 1 / Math.sqrt(events[g])
    return Math.min(
      Math.max(usual, value * Math.exp(-below * sigma)),
      value * Math.exp(3.5 * sigma),
    )
  })
}

function sumBetween(values: Float64Array, cuts: Uint32Array): Float64Array {
  const sums = new Float64Array(cuts.length - 1)
  for (let g = 0; g < sums.length; g++) {
    let sum = 0
    for (let i = cuts[g], end = cuts[g + 1]; i < end; i++) sum += values[i]
    sums[g] = sum
  }
  return sums
}

function total(values: Float64Array): number {
  return sumBetween(values, Uint32Array.of(0, values.length))[0]
}
