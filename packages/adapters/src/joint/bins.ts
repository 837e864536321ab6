import { type BinDataset, type CountCells, InputError, OptionError } from '@bayesblocks/core'
import { sortOrder } from '../arrays/columns'
import { ROUNDING } from '../arrays/grid'
import { fromBins } from '../cells/bins'
import type { Recipe } from '../recipe'
import { sumChannels } from '../select/bin-channels'
import { checkWidth, type Source, weightsOf } from './lanes'

/** Cells of the bins of all channels, with the counts and, where it differs, exposure of each. */
export function jointBins(sources: Source<BinDataset>[], { tick }: Recipe): CountCells {
  const width = sources.reduce((sum, { lanes }) => sum + lanes.length, 0)
  for (const { data } of sources) checkWidth(width, data.starts.length)
  const parts = sources.map((source) =>
    source.attempt((warnings) => {
      const cells = fromBins({ ...source.data, ...bandCounts(source), tick })
      warnings.push(...cells.warnings)
      return { ...cells, warnings: [] }
    }),
  )
  const lanes = sources.flatMap(({ lanes }, s) =>
    lanes.map((lane, c) => ({ ...parts[s], ...parts[s].channels?.[c], ...lane })),
  )
  if (sources.length === 1 && lanes.every(({ shift }) => shift === 0)) return parts[0]

  const { starts, stops, places } = commonGrid(lanes)
  checkWidth(width, starts.length)
  const channels = lanes.map((lane, c) => {
    const [counts, exposure] = [lane.counts, lane.exposure].map((values) => {
      const placed = new Float64Array(starts.length)
      for (let i = 0; i < values.length; i++) placed[places[c][i]] = values[i]
      return placed
    })
    return { name: lane.name, counts, exposure }
  })
  const weights = weightsOf(channels)
  const counts = starts.map((_, i) => channels.reduce((sum, one) => sum + one.counts[i], 0))
  const exposure = starts.map((_, i) =>
    channels.reduce((sum, one, c) => sum + weights[c] * one.exposure[i], 0),
  )
  return fromBins({ starts, stops, counts, exposure, channels, tick })
}

/** The counts and exposure of each band, and of all. Without labels, the data set is one band. */
function bandCounts({ data, labels, lanes }: Source<BinDataset>) {
  if (labels.length === 0) return { channels: [{ name: lanes[0].name, counts: data.counts }] }
  const channels = lanes.map(({ name }, band) => {
    const own = sumChannels(data, data.channels?.filter((_, k) => labels[k] === band) ?? [])
    const bad = own.exposure?.findIndex((time, i) => time === 0 && own.counts[i] > 0) ?? -1
    if (bad < 0) return { name, ...own }
    throw new InputError(
      `The bin at ${data.starts[bad]} has counts but no exposure in ${name}; leave out that band or time.`,
    )
  })
  return { ...sumChannels(data, channels), channels }
}

/** The shifted bins of all channels, each once, and where every channel's bins are among them. */
function commonGrid(lanes: (CountCells & { name: string; shift: number })[]) {
  const bins = lanes.flatMap(({ starts, stops, shift }, lane) =>
    Array.from(starts, (start, i) => ({ start: start - shift, stop: stops[i] - shift, lane, i })),
  )
  const places = lanes.map(({ starts }) => new Uint32Array(starts.length))
  const kept: typeof bins = []
  for (const row of sortOrder(Float64Array.from(bins, ({ start }) => start))) {
    const [bin, last] = [bins[row], kept.at(-1)]
    const slack = ROUNDING * (bin.stop - bin.start) + 2 * Number.EPSILON * Math.abs(bin.start)
    if (!last || bin.start >= last.stop - slack) kept.push(bin)
    else if (bin.start - last.start > slack || Math.abs(bin.stop - last.stop) > slack) {
      const [one, other] = [last, bin].map(
        ({ start, stop, lane }) => `${lanes[lane].name} (${start} to ${stop})`,
      )
      const fact = `a bin of ${one} overlaps one of ${other}`
      throw lanes[last.lane].shift === lanes[bin.lane].shift
        ? new InputError(`The bins must have the same edges, but ${fact}; use the events.`)
        : new OptionError(
            `\`shift\` must move bins by whole bins, but ${fact}; give multiples of the width, in a range where it is constant.`,
          )
    }
    places[bin.lane][bin.i] = kept.length - 1
  }
  return { starts: kept.map(({ start }) => start), stops: kept.map(({ stop }) => stop), places }
}
