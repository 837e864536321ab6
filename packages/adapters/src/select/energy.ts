import { type Dataset, OptionError } from '@bayesblocks/core'
import { totalOf } from './bin-channels'
import type { Selection } from './selection'

interface Band {
  low: number
  high: number
}

/**
 * Checks a selection by energy. Unless each event has an energy of its own, turns it into one of
 * the channels that match the range, with a note of what they truly cover.
 */
export function resolveEnergy(
  dataset: Dataset,
  selection: Selection,
): { selection: Selection; notes: string[] } {
  const { energy, ...others } = selection
  if (energy === undefined) return { selection, notes: [] }
  const [low, high] = Array.isArray(energy) && energy.length === 2 ? energy : []
  if (!(low !== undefined && high !== undefined && low >= 0 && low < high && high < Infinity)) {
    throw new OptionError('`energy` must be two energies in keV, 0 or more, with the lower first.')
  }
  if (selection.channels) throw new OptionError('`energy` and `channels` conflict; give only one.')
  if (dataset.mode === 'events' && dataset.energies?.some(Number.isFinite)) {
    const { energies } = dataset
    if (energies.some((one) => one >= low && one < high)) {
      return { selection, notes: [] }
    }
    const known = energies.filter(Number.isFinite).sort()
    const cover = { low: known[0], high: known[known.length - 1] }
    throw new OptionError(
      `No event is within \`energy\`, ${span([{ low, high }])}; the data cover ${span([cover])}.`,
    )
  }

  const counted = dataset.mode === 'events' || dataset.mode === 'bins' ? dataset : undefined
  const bounds = counted?.channels && counted.channelBounds
  if (!bounds?.length) {
    const remedy = counted?.channels ? 'choose by `channels` instead' : 'leave `energy` out'
    throw new OptionError(`The data state no energies for \`energy\` to choose from; ${remedy}.`)
  }
  // The second test is for a channel wider than the range, such as one that takes all overflow.
  const matched = bounds.filter(
    (one) => holdsMiddle({ low, high }, one) || holdsMiddle(one, { low, high }),
  )
  const total = dataset.mode === 'bins' ? totalOf(dataset) : undefined
  const chosen = nearer(
    { low, high },
    matched.filter(({ channel }) => channel === total),
    matched.filter(({ channel }) => channel !== total),
  )
  if (chosen.length === 0) {
    throw new OptionError(
      `No channel matches \`energy\`, ${span([{ low, high }])}; the channels cover ${span(bounds)}.`,
    )
  }
  const channels = chosen.map(({ channel }) => channel).sort((a, b) => a - b)
  const last = channels[channels.length - 1]
  const run = channels.length > 2 && last - channels[0] === channels.length - 1
  const named = run ? `${channels[0]} to ${last}` : channels.join(', ')
  return {
    selection: { ...others, channels },
    notes: [
      `For ${span([{ low, high }])}, kept channel${channels.length > 1 ? 's' : ''} ${named}: ${span(chosen)}.`,
    ],
  }
}

/** A channel that covers the others, or else those: whichever ends nearer to the range's ends. */
function nearer<B extends Band>(range: Band, total: B[], parts: B[]): B[] {
  if (total.length === 0 || parts.length === 0) return [...total, ...parts]
  const miss = ({ low, high }: Band) => Math.abs(low - range.low) + Math.abs(high - range.high)
  return miss(coverOf(total)) <= miss(coverOf(parts)) ? total : parts
}

function holdsMiddle(outer: Band, { low, high }: Band): boolean {
  return low + high >= 2 * outer.low && low + high < 2 * outer.high
}

function coverOf(ranges: Band[]): Band {
  return {
    low: ranges.reduce((min, { low }) => Math.min(min, low), Infinity),
    high: ranges.reduce((max, { high }) => Math.max(max, high), -Infinity),
  }
}

function span(ranges: Band[]): string {
  const { low, high } = coverOf(ranges)
  return `${Number(low.toPrecision(4))} to ${Number(high.toPrecision(4))} keV`
}
