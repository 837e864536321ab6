// The entry that apps/python starts, in place of a command line. It reads one request from
// standard input, and answers with lines of JSON. The two ship together, so this is no promise.

import { keywordOf, showFlags, spellAsKeywords } from '@bayesblocks/common/flags/names'
import { InputError, OptionError, watchMemory } from '@bayesblocks/core'
import { commands } from '../commands/list'
import { describeFailure, FileError } from '../failure'
import { showNames } from '../files/names'
import { measureRoom } from '../memory'
import { standardStreams } from '../standard-streams'
import { type Sink, send } from '../streams'
import { findEdges } from './edges'
import { flagsOf } from './keywords'
import { describeReport } from './report'
import { readRequest } from './request'

const { stdin, stdout } = standardStreams()
const answer = (message: object) => send(stdout, `${JSON.stringify(message)}\n`)

/** A stream whose every text becomes an answer. */
function sinkFor(kind: string): Sink {
  return {
    write(content: string | Uint8Array, done: (error?: Error | null) => void) {
      answer({ [kind]: String(content) }).then(() => done(), done)
    },
  }
}

async function serve(): Promise<void> {
  const { command, files, options, held } = readRequest()
  if (command === 'edges') return answer({ edges: findEdges(held, options) })
  const entry = commands.find(({ name }) => name === command)
  if (!entry) throw new OptionError(`There is no command "${command}".`)
  // A figure's title is the file's name, which data in memory lack.
  const untitled = 'plot' in options && files.some((file) => held.has(file))
  const flags = flagsOf(entry, { ...(untitled && { plot_title: '' }), ...options })
  if (command === 'batch') (await import('node:worker_threads')).setEnvironmentData('python', true)
  const host = {
    held,
    warn: (warning: string) => answer({ warning: showNames(showFlags(warning)) }),
    take: (report: Parameters<typeof describeReport>[0]) => answer(describeReport(report)),
  }
  const streams = { stdin, stdout: sinkFor('text'), stderr: sinkFor('fault'), host }
  await (await entry.load()).run({ files, flags, streams })
}

function fail(error: unknown): Promise<void> {
  const { line, code } = describeFailure(error)
  const cause = error instanceof FileError ? error.cause : error
  const option = cause instanceof InputError && cause.option ? keywordOf(cause.option) : undefined
  process.exitCode = code
  return answer({ failure: { message: line, option, usage: code === 2 } })
}

watchMemory(measureRoom)
spellAsKeywords()
// After this V8 may still wait on its compiler, which Python need not.
process.on('exit', (code) => code === 0 && answer({ done: true }))
serve().catch(fail)
