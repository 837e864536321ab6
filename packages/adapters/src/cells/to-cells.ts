import { type Cells, type Dataset, OptionError } from '@bayesblocks/core'
import { sorted } from '../arrays/columns'
import { chipClock, chipsOf, onOwnChips } from '../exposure/chips'
import { centresOf, onClock, windowsOf } from '../exposure/live'
import { fromBins } from './bins'
import { fromEvents } from './events'
import { fromMeasures } from './measures'
import { fromSpills } from './spills'
import { refuseWeights, weigh } from './weights'

export interface CellOptions {
  /** For events, when the observation starts; for measures, the furthest that the first cell reaches. */
  start?: number
  /** Likewise, when it stops. */
  stop?: number
  /** The period of the clock; for events, the data set's by default. */
  tick?: number
  /** For spills: the counts in one, where the data set does not say. */
  spill?: number
}

/**
 * The cells of a data set of any mode, with the data set's warnings before their own. While a
 * detector with good times of its own is off, the exposure is less by its share of the rate.
 *
 * @throws InputError as the adapter of that mode does.
 * @example
 * optimalBlocks(toCells(readDataset(bytes)))
 */
export function toCells(dataset: Dataset, options: CellOptions = {}): Cells {
  const data = dataset.mode === 'events' ? onOwnChips(dataset) : dataset
  const cells = adapt(data, options)
  return { ...cells, warnings: [...data.warnings, ...cells.warnings] }
}

function adapt(dataset: Dataset, { start, stop, tick, spill }: CellOptions): Cells {
  const refuse = (options: Record<string, number | undefined>) => {
    const name = Object.keys(options).find((key) => options[key] !== undefined)
    if (name) throw new OptionError(`\`${name}\` does not apply to ${dataset.mode}; leave it out.`)
  }
  switch (dataset.mode) {
    case 'events': {
      refuse({ spill })
      const { times, goodTimes } = dataset
      const cells = fromEvents(times, { start, stop, goodTimes, tick: tick ?? dataset.tick })
      const chips = dataset.detectorGoodTimes && chipsOf(dataset, windowsOf(dataset, cells))
      const live = chips
        ? onClock(cells, chipClock(chips), centresOf(cells, sorted(times)), tick)
        : cells
      if (tick !== undefined) refuseWeights(dataset, '`tick` is for plain counts')
      return weigh(live, dataset).cells
    }
    case 'bins': {
      refuse({ start, stop, spill })
      const { starts, stops, counts, exposure } = dataset
      return fromBins({ starts, stops, counts, exposure, tick })
    }
    case 'spills': {
      refuse({ start, stop })
      const { times, goodTimes } = dataset
      // `fromSpills` says what to do when neither gives the size.
      return fromSpills(times, { spill: (spill ?? dataset.spill) as number, tick, goodTimes })
    }
    case 'measures': {
      refuse({ tick, spill })
      const cells = fromMeasures(dataset)
      const last = cells.stops.length - 1
      if (start !== undefined)
        cells.starts[0] = Math.min(Math.max(cells.starts[0], start), cells.stops[0])
      if (stop !== undefined)
        cells.stops[last] = Math.max(Math.min(cells.stops[last], stop), cells.starts[last])
      return cells
    }
  }
}
