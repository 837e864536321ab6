// The channels of binned data: one may cover the others, and each may have its own live time.
import { type BinDataset, OptionError } from '@bayesblocks/core'
import { widthsOf } from '../arrays/grid'
import { weightsOf } from '../joint/lanes'

type Counts = { counts: Float64Array; exposure?: Float64Array }

/** The number of the channel that covers the others, if there is one and there are others. */
export function totalOf({ channels = [] }: BinDataset): number | undefined {
  return channels.length > 1 ? channels.find(({ total }) => total)?.channel : undefined
}

/** The error for an option that asks a joint search for the channel that covers the others. */
export function totalRefused(total: number, option: string): OptionError {
  return new OptionError(
    `Channel ${total} covers the others, so a joint search leaves it out; change \`${option}\`.`,
  )
}

/** A data set without one of its channels. Its own counts and exposure stay as they are. */
export function withoutChannel(data: BinDataset, unwanted: number): BinDataset {
  const isKept = ({ channel }: { channel: number }) => channel !== unwanted
  return {
    ...data,
    channels: data.channels?.filter(isKept),
    channelBounds: data.channelBounds?.filter(isKept),
  }
}

/** The sum of some channels of a data set. It has an exposure only if one of them has. */
export function sumChannels(data: BinDataset, channels: Counts[]): Counts {
  const size = data.starts.length
  const counts = new Float64Array(size)
  for (const one of channels) for (let i = 0; i < size; i++) counts[i] += one.counts[i]
  if (!channels.some((one) => one.exposure)) return { counts }

  const common = data.exposure ?? widthsOf(data.starts, data.stops)
  const parts = channels.map((one) => ({ counts: one.counts, exposure: one.exposure ?? common }))
  const exposure = new Float64Array(size)
  weightsOf(parts).forEach((weight, c) => {
    for (let i = 0; i < size; i++) exposure[i] += weight * parts[c].exposure[i]
  })
  return { counts, exposure }
}
