import type { Flag, Flags } from '@bayesblocks/common/flags/groups'
import { flagName } from '@bayesblocks/common/flags/names'
import { OptionError } from '@bayesblocks/core'
import { Command, CommanderError, Option } from 'commander'
import { description, version } from '../package.json'
import { belongsElsewhere } from './commands/elsewhere'
import { type CommandEntry, commands } from './commands/list'

/** What a command line asks for: a command to run, or a text such as the help. */
export type Request = { command: CommandEntry; files: string[]; flags: Flags } | { text: string }

/**
 * Reads a command line. The flags that come back are those that were given, with no defaults.
 *
 * @throws OptionError for bad usage.
 */
export function parseArguments(argv: string[]): Request {
  const printed = { text: '' }
  let request: Request = printed
  const program = new Command('bayesblocks')
    .description(`${description}: finds the intervals of constant rate in photon data.`)
    .version(version, '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', 'show the flags of a command')
    .addHelpText('after', listExamples(commands.map(({ examples }) => examples[0])))
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => {
        printed.text += text
      },
      writeErr: () => {},
    })

  // Setting up the flags of every command takes as long as a small analysis.
  const named = commands.filter(({ name }) => name === argv[0])
  for (const entry of named.length > 0 ? named : commands) {
    const command = program.command(entry.name).description(entry.summary)
    const flags: Record<string, unknown> = {}
    if (entry.argument) command.argument(...entry.argument)
    addFlags(command, entry, flags)
    command.addHelpText('after', listExamples(entry.examples)).action(() => {
      request = { command: entry, files: command.args, flags }
    })
  }

  try {
    program.parse(argv, { from: 'user' })
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error
    if (error.exitCode === 0) return request
    const [, unknown] = /unknown option '(--[\w-]+)/.exec(error.message) ?? []
    const misplaced = named.length > 0 && unknown && belongsElsewhere(argv[0], unknown)
    throw misplaced || new OptionError(describeUsage(error, argv[0]))
  }
  return request
}

/** A command's flags in the order of its help, each with the title that it stands under. */
function listFlags({ groups, leading }: CommandEntry) {
  const all = groups.flatMap(({ title, flags }) =>
    Object.entries(flags).map(([name, flag]) => ({ name, flag, title })),
  )
  const first = leading.flatMap((name) => all.filter((one) => one.name === name))
  return [
    ...first.map((one) => ({ ...one, title: 'Most used' })),
    ...all.filter((one) => !first.includes(one)),
  ]
}

function addFlags(command: Command, entry: CommandEntry, values: Record<string, unknown>): void {
  for (const { name, flag, title } of listFlags(entry)) {
    const spelling = [flag.short && `${flag.short},`, flagName(name), flag.value]
    const option = new Option(spelling.filter(Boolean).join(' '), flag.help)
    command.addOption(option.helpGroup(`${title}:`).hideHelp(!!entry.refused?.includes(name)))
    command.on(`option:${option.name()}`, (text: string) => {
      const earlier = values[name]
      if (earlier !== undefined && !flag.repeats) {
        throw new OptionError(`\`${name}\` is given twice; give it once.`)
      }
      const value = parseValue(name, flag, text)
      values[name] = flag.repeats ? [...(Array.isArray(earlier) ? earlier : []), value] : value
    })
  }
}

function parseValue(name: string, { parser }: Flag, text: string): unknown {
  if (!parser) return true
  const value = parser.parse(text)
  if (value !== undefined) return value
  throw new OptionError(`\`${name}\` needs ${parser.expects}, but got "${text}".`)
}

function listExamples(examples: string[]): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`
}

function describeUsage(error: CommanderError, first: string): string {
  const names = commands.map(({ name }) => name)
  const known = names.includes(first)
  const cause = (error.code === 'commander.help' ? 'no known command is named' : error.message)
    .replace(/^error: /, '')
    .replace(/\n\((Did you mean .*)\)$/, '. $1')
    .replace(/([^.?])$/, '$1.')
  const remedy = known
    ? `See bayesblocks ${first} --help.`
    : `Start with one of ${names.join(', ')}, as in: bayesblocks segment FILE`
  return `${cause[0].toUpperCase()}${cause.slice(1)} ${remedy}`
}
