import {
  type CellChannel,
  type Cells,
  type CountCells,
  InputError,
  OptionError,
} from '@bayesblocks/core'
import { asPoisson } from '../dispersion'
import { between, runningTotals, sum } from '../sums'

export interface JointOptions {
  /** Give each of the cells' channels its own rate in every block, between one set of edges. */
  joint?: boolean
}

/** Cells whose channels are to be segmented together. */
export type JointCells = CountCells & { channels: CellChannel[] }

/** Running totals of every channel at some boundaries. */
export interface Tallies {
  width: number
  /** The counts of channel c before boundary j are at `j * width + c`. */
  counts: Float64Array
  /** For each channel, as `runningTotals` gives them. Channels without their own share one. */
  exposures: Float64Array[]
  /** Whether all do. */
  shared: boolean
  /** Σ N ln(N / T) over the channels, from one boundary to another. */
  fitness(from: number, to: number): number
}

/**
 * The cells as a search is to see them: with Poisson noise, and with the channels that hold counts
 * if there are two or more and `joint` is set, and otherwise with none.
 */
export function viewOf<C extends Cells>(cells: C, joint: boolean | undefined): C {
  return asPoisson(chooseChannels(cells, joint))
}

function chooseChannels<C extends Cells>(cells: C, joint: boolean | undefined): C {
  if (joint !== undefined && typeof joint !== 'boolean')
    throw new OptionError('`joint` must be true or false.')
  if (cells.mode === 'measures' || !cells.channels) {
    if (!joint) return cells
    throw new OptionError('`joint` needs events or bins in channels, and these data have none.')
  }
  // Among few counts a channel can be empty by chance, and then it still counts for false alarms.
  const few = joint && sum(cells.counts) < 20 * cells.channels.length
  const channels = joint ? cells.channels.filter(({ counts }) => few || sum(counts) > 0) : []
  for (const { name, counts, exposure } of channels) {
    const cell = exposure ? exposure.findIndex((time, i) => time === 0 && counts[i] > 0) : -1
    if (cell >= 0)
      throw new InputError(`Channel ${name} has counts but no exposure at ${cells.starts[cell]}.`)
  }
  const several = channels.length > 1 || channels[0]?.exposure !== undefined
  return { ...cells, channels: several ? channels : undefined }
}

export function isJoint(cells: Cells): cells is JointCells {
  return cells.mode !== 'measures' && cells.channels !== undefined
}

/** N ln N of the 15-bit whole numbers. */
let table: Float64Array | undefined

export function tally({ channels, exposure }: JointCells, cellAt: Int32Array): Tallies {
  const width = channels.length
  const counts = new Float64Array(width * cellAt.length)
  channels.forEach((channel, c) => {
    const own = channel.counts
    for (let j = 1, total = 0; j < cellAt.length; j++) {
      const from = cellAt[j - 1]
      total += cellAt[j] - from === 1 ? own[from] : sum(own, from, cellAt[j])
      counts[j * width + c] = total
    }
  })
  const common = runningTotals(exposure, cellAt)
  const exposures = channels.map((one) =>
    one.exposure ? runningTotals(one.exposure, cellAt) : common,
  )
  table ??= new Float64Array(0x8000).map((_, n) => (n > 0 ? n * Math.log(n) : 0))
  const nLogN = table

  function withOneExposure(from: number, to: number): number {
    let total = 0
    let value = 0
    for (let c = 0, a = from * width, b = to * width; c < width; c++) {
      const n = counts[b + c] - counts[a + c]
      const whole = n & 0x7fff
      total += n
      value += whole === n ? nLogN[whole] : n * Math.log(n)
    }
    return value - total * Math.log(between(common, from, to))
  }
  function withOwnExposures(from: number, to: number): number {
    let value = 0
    for (let c = 0; c < width; c++) {
      const n = counts[to * width + c] - counts[from * width + c]
      if (n > 0) value += n * Math.log(n / between(exposures[c], from, to))
    }
    return value
  }
  const shared = exposures.every((one) => one === common)
  return { width, counts, exposures, shared, fitness: shared ? withOneExposure : withOwnExposures }
}
