import { reading, selecting, watchConverting } from '@bayesblocks/common/flags/groups'
import { flagName } from '@bayesblocks/common/flags/names'
import type { View } from './figure-options'
import type { Job } from './protocol'
import { commandOf, givenOptions, isOfFigure, type Settings } from './settings'
import type { Source } from './source'

/**
 * The line that gives the same result in a POSIX shell, in the folder of the file. It draws the
 * figure too if one of the figure's options is set, or the `ending` of its file is given.
 */
export function commandLine(job: Job, view: View = {}, ending?: string): string {
  const { sources, settings } = job
  const drawing = flagsAsText({ ...settings, ...view }, isOfFigure)
  const plot = ending || drawing.length > 0 ? ['--plot', path(saveName(job, ending ?? 'svg'))] : []
  return lineOf(sources, commandOf(settings), [...flagsAsText(settings), ...plot, ...drawing])
}

/** The line that replays the first file through the trigger, read and selected as it is here. */
export function watchLine({ sources: [source], settings }: Job): string {
  const taken = (name: string) =>
    [reading, selecting, watchConverting].some(({ flags }) => name in flags)
  return lineOf([source], 'watch', [...flagsAsText(settings, taken), '--sigma', '7'])
}

/** The line that analyses each file of the folder by itself, if `batch` can run this command. */
export function batchLine({ sources, settings }: Job): string | undefined {
  const command = commandOf(settings)
  if (!['segment', 'pulses', 'path', 'map'].includes(command)) return undefined
  const flags = flagsAsText(settings, (name) => name !== 'joint' || sources.length === 1)
  return ['bayesblocks batch . -o results --command', command, ...flags].join(' ')
}

/** The name under which a result or its figure is saved. */
export function saveName({ sources: [{ name }], settings }: Job, ending: string): string {
  return `${name.replace(/(\.[a-z]+)?(\.gz)?$/i, '')}-${commandOf(settings)}.${ending}`
}

function lineOf(sources: Source[], command: string, flags: string[]): string {
  const run = (files: string[]) => ['bayesblocks', command, ...files, ...flags].join(' ')
  const [first] = sources
  if (first.kind !== 'simulated') return run(sources.map(({ name }) => path(name)))
  return `bayesblocks simulate${first.positions ? ' --positions' : ''} --seed ${first.seed} | ${run(['-'])}`
}

function flagsAsText(settings: Settings, keep = (_: string) => true): string[] {
  return givenOptions(settings)
    .filter(([name]) => keep(name))
    .flatMap(([name, text]) => [flagName(name), ...(text === undefined ? [] : [quote(text)])])
}

const path = (name: string) => quote(name.replace(/^-/, './-'))

function quote(text: string): string {
  return /^[\w.,:+/-][\w.,:+/=-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
}
