import { type BinDataset, type EventDataset, InputError, OptionError } from '@bayesblocks/core'
import { totalRefused } from '../select/bin-channels'
import type { Banding } from './banding'

type Counted = EventDataset | BinDataset

/** The band of the keys, be they channels, detectors or energies, from `first` to below `end`. */
type Rule = Banding['bands'][number] & { first: number; end: number }

/** The key of each row, and the counts at each key in rising order of key. */
interface Keys {
  keys: ArrayLike<number>
  tally: [key: number, counts: number][]
}

/**
 * Sorts the rows of a data set into bands; by default each channel is one.
 *
 * @param absent - The channel that was left out for covering the others.
 */
export function sortIntoBands(
  data: Counted,
  bands: number | string | undefined,
  absent?: number,
): Banding {
  const notes: string[] = []
  const { keys, tally, rules } = rulesOf(data, bands, notes)
  const ordered = rules.toSorted((a, b) => a.first - b.first)
  const held = rules.map(() => 0)
  const bandOf = new Map<number, number>()
  let at = 0
  for (const [key, counts] of tally) {
    while (at < ordered.length && ordered[at].end <= key) at++
    if (at === ordered.length || key < ordered[at].first) continue
    const band = rules.indexOf(ordered[at])
    bandOf.set(key, band)
    held[band] += counts
  }
  const empty = bands === undefined ? -1 : held.indexOf(0)
  if (empty >= 0) {
    if (rules[empty].first === absent && rules[empty].end === absent + 1)
      throw totalRefused(absent, 'bands')
    throw new OptionError(`There are no counts in ${rules[empty].name}; change \`bands\`.`)
  }
  const total = data.mode === 'events' ? keys.length : sum(tally.map(([, counts]) => counts))
  const lost = Number((total - sum(held)).toFixed(2))
  if (lost > 0) notes.push(`Left out ${lost} of ${total} counts for lying in no band.`)
  const labels = new Int32Array(keys.length)
  for (let i = 0; i < keys.length; i++) labels[i] = bandOf.get(keys[i]) ?? -1
  return {
    bands: rules.map(({ first, end, ...band }) => band),
    labels,
    notes,
  }
}

function rulesOf(
  data: Counted,
  bands: number | string | undefined,
  notes: string[],
): Keys & { rules: Rule[] } {
  const { detectors, energies } = data.mode === 'events' ? data : ({} as Partial<EventDataset>)
  const byEnergy = energies?.some(Number.isFinite) ? energies : undefined
  if (bands === 'detectors') {
    if (!detectors) throw new OptionError('The data name no detectors for `bands` to tell apart.')
    const keys = keysOf(detectors)
    const rules = keys.tally.map(([detector]) => ({
      name: `detector ${detector}`,
      detector,
      first: detector,
      end: detector + 1,
    }))
    return { ...keys, rules }
  }
  const asked = bands === undefined ? undefined : parseBands(bands)
  if (byEnergy && asked && (typeof asked === 'number' || asked.inKeV)) {
    const keys = keysOf(byEnergy)
    const ranges = typeof asked === 'number' ? equalShares(keys, asked, 'energies') : asked.ranges
    const top = typeof asked === 'number' ? ranges.length - 1 : -1
    const rules = ranges.map(([low, end], i) => {
      const high = i === top ? keys.tally[keys.tally.length - 1][0] : end
      return { name: energyName(low, high), low, high, first: low, end }
    })
    return { ...keys, rules }
  }

  if (!data.channels) {
    const remedy = byEnergy
      ? 'give `bands` in keV, or their number'
      : detectors
        ? 'set `bands` to detectors, or give several files'
        : 'give a file that has them, or several files and no `bands`'
    throw new OptionError(`The data have no channels to keep apart; ${remedy}.`, {
      option: 'joint',
    })
  }
  const keys =
    data.mode === 'events'
      ? keysOf(data.channels)
      : keysOf(
          data.channels.map(({ channel }) => channel),
          data.channels.map(({ counts }) => counts.reduce((a, b) => a + b, 0)),
        )
  if (keys.tally.length === 0) throw new InputError('There are no events to put into channels.')
  const run = (first: number, last: number) => channelRule(data, first, last)
  if (asked === undefined) return { ...keys, rules: keys.tally.map(([key]) => run(key, key)) }
  if (typeof asked === 'number') {
    const top = keys.tally[keys.tally.length - 1][0]
    const shares = equalShares(keys, asked, 'channels')
    return { ...keys, rules: shares.map(([first, end]) => run(first, Math.min(end - 1, top))) }
  }
  const rules = asked.ranges.map(([first, end]) =>
    asked.inKeV ? matchChannels(data, first, end, notes) : run(first, end - 1),
  )
  return { ...keys, rules }
}

type Range = [first: number, end: number]

const CHANNELS = /^(\d+)(?:-(\d+))?$/
const ENERGIES = /^(\d*\.?\d+(?:e\d+)?):(\d*\.?\d+(?:e\d+)?)$/i

function parseBands(bands: number | string): number | { inKeV: boolean; ranges: Range[] } {
  const text = String(bands).replaceAll(' ', '')
  if (/^[1-9]\d*$/.test(text)) return Number(text)
  const inKeV = text.includes(':')
  const parts = text.split(',')
  const ranges = parts.map((part): Range => {
    const [, first, last = first] = part.match(inKeV ? ENERGIES : CHANNELS) ?? []
    return [Number(first), Number(last) + (inKeV ? 0 : 1)]
  })
  if (Array.isArray(bands) || text === '0' || !ranges.every(([first, end]) => first < end)) {
    throw new OptionError(
      `\`bands\` is ${JSON.stringify(bands)}, but must be a number of bands, channels as in 1-2,3,4, keV as in 10:50,50:300, or detectors.`,
    )
  }
  ranges.forEach(([first, end], i) => {
    const other = ranges.findIndex((range, k) => k < i && range[0] < end && first < range[1])
    if (other < 0) return
    throw new OptionError(
      `In \`bands\`, ${parts[other]} and ${parts[i]} overlap; no photon may be counted twice.`,
    )
  })
  return { inKeV, ranges }
}

function keysOf(keys: ArrayLike<number>, weights?: number[]): Keys {
  const counts = new Map<number, number>()
  for (let i = 0; i < keys.length; i++) {
    if (Number.isFinite(keys[i]))
      counts.set(keys[i], (counts.get(keys[i]) ?? 0) + (weights?.[i] ?? 1))
  }
  return { keys, tally: [...counts].sort(([a], [b]) => a - b) }
}

/** Each band in turn takes as near as it can to its share of what is left. The last has no end. */
function equalShares({ tally }: Keys, size: number, what: string): Range[] {
  const filled = tally.filter(([, counts]) => counts > 0)
  if (filled.length < size) {
    throw new OptionError(
      `\`bands\` asks for ${size}, but only ${filled.length} ${what} hold counts; ask for fewer.`,
    )
  }
  const ranges: Range[] = []
  let left = sum(filled.map(([, counts]) => counts))
  for (let at = 0, toMake = size; toMake > 0; toMake--) {
    const first = ranges.at(-1)?.[1] ?? tally[0][0]
    let held = filled[at++][1]
    while (at <= filled.length - toMake && held + filled[at][1] / 2 < left / toMake) {
      held += filled[at++][1]
    }
    left -= held
    ranges.push([first, toMake > 1 ? filled[at][0] : Infinity])
  }
  return ranges
}

function channelRule({ channelBounds = [] }: Counted, first: number, last: number): Rule {
  const bounds = channelBounds.filter(({ channel }) => channel >= first && channel <= last)
  return {
    name: first === last ? `channel ${first}` : `channels ${first}-${last}`,
    ...(bounds.length > 0 && {
      low: Math.min(...bounds.map(({ low }) => low)),
      high: Math.max(...bounds.map(({ high }) => high)),
    }),
    first,
    end: last + 1,
  }
}

/** The channels whose middles lie in a range of energy. */
function matchChannels(data: Counted, from: number, to: number, notes: string[]): Rule {
  if (!data.channelBounds?.length) {
    throw new OptionError('The data state no energies; give `bands` as channels, as in 1-2,3,4.')
  }
  const name = energyName(from, to)
  const chosen = data.channelBounds
    .filter(({ low, high }) => low + high >= 2 * from && low + high < 2 * to)
    .map(({ channel }) => channel)
  if (chosen.length === 0) {
    throw new OptionError(`No channel has its middle in ${name}; change \`bands\`.`)
  }
  const rule = channelRule(data, Math.min(...chosen), Math.max(...chosen))
  notes.push(`For ${name}, took ${rule.name}: ${energyName(rule.low ?? from, rule.high ?? to)}.`)
  return { ...rule, name }
}

const energyName = (low: number, high: number) =>
  `${Number(low.toPrecision(4))}-${Number(high.toPrecision(4))} keV`

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0)
