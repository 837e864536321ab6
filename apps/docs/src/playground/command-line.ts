import { flagName } from '@bayesblocks/common/flags/names'
import { commandOf, givenOptions, type Settings } from './settings'
import type { Source } from './source'

/** The line that gives the same result in a POSIX shell, in the folder of the file. */
export function commandLine(source: Source, settings: Settings): string {
  const flags = givenOptions(settings).flatMap(([name, text]) =>
    text === undefined ? [flagName(name)] : [flagName(name), quote(text)],
  )
  const analyse = (file: string) => ['bayesblocks', commandOf(settings), file, ...flags].join(' ')
  if (source.kind === 'simulated')
    return `bayesblocks simulate${source.positions ? ' --positions' : ''} --seed ${source.seed} | ${analyse('-')}`
  return analyse(quote(source.name.replace(/^-/, './-')))
}

function quote(text: string): string {
  return /^[\w.,:+/-][\w.,:+/=-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
}
