import { type Chip, eventCellMaker, makeCells, toCells } from '@bayesblocks/adapters'
import { type Cells, type CountCells, type Dataset, InputError } from '@bayesblocks/core'
import { type LikeOptions, simulatorLike } from '@bayesblocks/simulate'

/**
 * Gives a function that draws data like some cells, and makes cells of them as the real ones were
 * made; or nothing, if too few events were drawn. Each call may overwrite the cells of the last.
 *
 * @param random - Deals the events out among the chips.
 */
export function trialCells(
  cells: Cells,
  chips: Chip[] | undefined,
  random: () => number,
): (options: LikeOptions) => Cells | undefined {
  const simulate = simulatorLike(cells)
  if (cells.mode === 'measures') return onOneGrid(simulate)
  if (cells.mode === 'bins') return onOneGrid(simulate, cells.tick)
  const adapt = eventAdapter(cells, chips, random)
  return (options) => {
    const drawn = simulate(options)
    try {
      return adapt(drawn)
    } catch (error) {
      if (error instanceof InputError) return undefined
      throw error
    }
  }
}

/** Bins and measures differ only in their counts or values, so the rest is made once. */
function onOneGrid(simulate: (options: LikeOptions) => Dataset, tick?: number) {
  let grid: Cells | undefined
  return (options: LikeOptions): Cells => {
    const drawn = simulate(options)
    // A cell for each row, unless rounding has given two rows one time.
    if (grid?.mode === 'bins' && drawn.mode === 'bins') {
      if (grid.counts.length === drawn.counts.length) return { ...grid, counts: drawn.counts }
    } else if (grid?.mode === 'measures' && drawn.mode === 'measures') {
      if (grid.values.length === drawn.values.length) return { ...grid, values: drawn.values }
    }
    grid = toCells(drawn, { tick })
    return grid
  }
}

function eventAdapter(cells: CountCells, chips: Chip[] | undefined, random: () => number) {
  const { tick, windowed, dispersion = 1 } = cells
  const spill = cells.spill && Math.max(Math.round(cells.spill / dispersion), 1)
  const quickly = eventCellMaker(tick)
  return (drawn: Dataset): Cells => {
    if (drawn.mode !== 'events') return toCells(drawn)
    const data = spill || windowed ? drawn : { ...drawn, goodTimes: undefined }
    if (!(spill || chips)) return quickly(data.times, data.goodTimes)
    const dealt = chips && {
      detectors: dealOut(data.times.length, chips, random),
      detectorGoodTimes: chips,
    }
    return makeCells({ ...data, ...dealt }, { spill, tick }).cells
  }
}

/** Gives each simulated event to a chip, by their shares. Those of a chip that is off will be lost. */
function dealOut(events: number, chips: Chip[], random: () => number): Int32Array {
  const detectors = new Int32Array(events)
  for (let i = 0; i < events; i++) {
    let c = 0
    let left = random()
    while (c < chips.length - 1 && left >= chips[c].share) left -= chips[c++].share
    detectors[i] = chips[c].detector
  }
  return detectors
}
