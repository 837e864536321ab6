import { flagName } from '@bayesblocks/common/flags/names'
import { OptionError } from '@bayesblocks/core'
import { type CommandEntry, commands } from './list'

const BACKGROUNDS = ['off', 'offScale', 'background']
const VIEWS = ['plotRange', 'plotLog']

/** Why a command does not take options that its neighbours do. */
const REASONS: Record<string, [options: string[], reason: string][]> = {
  odds: [[['shape', 'blocks', 'penalty', 'method'], 'it weighs one step between two flat blocks']],
  path: [[['blocks', 'penalty', 'method'], 'it gives the optimal blocks at every penalty']],
  lags: [[BACKGROUNDS, 'it would need a background for each channel']],
  limits: [
    [BACKGROUNDS, 'its simulated data have a steady background'],
    [VIEWS, 'its figure has no axis of time'],
  ],
  watch: [
    [[...BACKGROUNDS, 'scatter'], 'it finds its own background, under plain counts'],
    [['method', 'shape', 'blocks', 'minDuration', 'falseAlarm'], 'it gives alerts, not blocks'],
  ],
  map: [
    [
      [...BACKGROUNDS, 'shape', 'blocks', 'minDuration', 'scatter'],
      'it finds regions of plain counts, not blocks in time',
    ],
  ],
}

/** The options that a command takes, without those that it only refuses. */
export function offeredBy({ groups, refused }: CommandEntry): string[] {
  return groups
    .flatMap(({ flags }) => Object.keys(flags))
    .filter((name) => !refused?.includes(name))
}

/** The refusal of a flag that other commands take, but not this one. */
export function belongsElsewhere(command: string, flag: string): OptionError | undefined {
  const takers = commands.flatMap((entry) =>
    offeredBy(entry)
      .filter((option) => flagName(option) === flag)
      .map((option) => ({ name: entry.name, option })),
  )
  if (takers.length === 0) return undefined
  const [{ option }] = takers
  const [, reason] = REASONS[command]?.find(([options]) => options.includes(option)) ?? []
  const names = takers.map(({ name }) => name).join(', ')
  return new OptionError(
    `\`${option}\` does not apply to ${command}${reason ? `, since ${reason}` : ''}; it is for ${names}.`,
  )
}
