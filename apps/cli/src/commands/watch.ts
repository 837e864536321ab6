import { checkWatchOptions, replay, watchLines } from '@bayesblocks/analysis'
import { pick, watching, watchOutput } from '@bayesblocks/common/flags/groups'
import { analysisFlags, readingFlags } from '@bayesblocks/common/flags/options'
import { count, countOf } from '@bayesblocks/common/text/numbers'
import { InputError, OptionError, type TimeFrame } from '@bayesblocks/core'
import { dateAt, isWholeFile, loadFile, readDataset, STREAM_OPTIONS } from '@bayesblocks/io'
import { describeFailure, FileError } from '../failure'
import { collect, labelOf, openLive, readInput } from '../files/read'
import type { Invocation } from '../invocation'
import { warn } from '../output/warn'
import { offer, send } from '../streams'
import { type Progress, withProgress } from '../terminal/progress'

const ALWAYS_SHOWN = 100
const PATIENCE_MS = 5000

export async function run(invocation: Invocation): Promise<void> {
  const { files, flags, streams } = invocation
  checkWatchOptions(pick(flags, watching))
  try {
    const live = openLive(files[0], streams)
    if (!live)
      return await replayFile((progress) => readInput(files[0], streams, progress), invocation)
    const { isFile, chunks } = await peek(live)
    await (isFile
      ? replayFile(() => awaitEnd(chunks, invocation), invocation)
      : follow(chunks, invocation))
  } catch (error) {
    throw new FileError(labelOf(files[0]), error)
  }
}

/** Waits for just enough of the input to tell a file from lines. */
async function peek(input: AsyncIterable<Uint8Array>) {
  const source = input[Symbol.asyncIterator]()
  let head = Buffer.alloc(0)
  while (isWholeFile(head) === undefined) {
    const { done, value } = await source.next()
    if (done) break
    head = Buffer.concat([head, value])
  }
  async function* chunks() {
    try {
      yield head
      yield* { [Symbol.asyncIterator]: () => source }
    } finally {
      await source.return?.()
    }
  }
  // Input that has ended has ended its line too.
  return { isFile: isWholeFile(Buffer.concat([head, Buffer.from('\n')])), chunks: chunks() }
}

/** Gathers a piped file. Whoever takes it for a live stream hears why no alert comes. */
async function awaitEnd(chunks: AsyncIterable<Uint8Array>, { flags, streams }: Invocation) {
  const notice =
    'The input is not plain lines of times or counts, so it is read whole, and no alert comes until it ends.'
  const timer = setTimeout(() => warn(flags.quiet ? [] : [notice], streams), PATIENCE_MS)
  return await collect(chunks).finally(() => clearTimeout(timer))
}

function lineOf(alert: { time: number }, frame: TimeFrame): string {
  const date = frame.dates
    ? dateAt({ ...frame, start: alert.time, stop: alert.time }, alert.time)
    : undefined
  return `${JSON.stringify({ ...alert, date })}\n`
}

async function replayFile(
  read: (progress?: Progress) => Promise<Uint8Array>,
  { flags, streams }: Invocation,
): Promise<void> {
  const { alerts, input, warnings } = await withProgress({ flags, streams }, async (progress) => {
    const bytes = await read(progress)
    progress?.stage('Reading')
    const dataset = readDataset(await loadFile(bytes), readingFlags(flags))
    progress?.stage('Analysing')
    return replay(dataset, analysisFlags(flags), pick(flags, watching))
  })
  await send(streams.stdout, alerts.map((alert) => lineOf(alert, input)).join(''))
  if (!flags.quiet) await warn(warnings, streams)
}

async function follow(chunks: AsyncIterable<Uint8Array>, { files, flags, streams }: Invocation) {
  const allowed = [...STREAM_OPTIONS, ...Object.keys({ ...watching.flags, ...watchOutput.flags })]
  const refused = Object.keys(flags).find((name) => !allowed.includes(name))
  if (refused) {
    throw new OptionError(
      `\`${refused}\` does not apply to a live stream of lines; leave it out, or name a file to replay.`,
    )
  }
  const alerts: string[] = []
  const faults: string[] = []
  const warnings: string[] = []
  let bad = 0
  let warned = 0
  const watcher = watchLines(readingFlags(flags), pick(flags, watching), {
    alert: (alert, frame) => alerts.push(lineOf(alert, frame)),
    warn(warning) {
      if (isShown(++warned)) warnings.push(warning + tally(warned, 'warnings'))
    },
    reject(line, reason) {
      if (!isShown(++bad)) return
      const fault = new InputError(`Line ${line}: ${reason}${tally(bad, 'bad lines')}`)
      faults.push(`bayesblocks: ${describeFailure(new FileError(labelOf(files[0]), fault)).line}\n`)
    },
  })

  /** Writes what has gathered, and says whether anyone still reads the alerts. */
  async function flush(): Promise<boolean> {
    if (alerts.length > 0 && !(await offer(streams.stdout, alerts.splice(0).join('')))) return false
    if (faults.length > 0) await send(streams.stderr, faults.splice(0).join(''))
    await warn(warnings.splice(0).slice(0, flags.quiet ? 0 : undefined), streams)
    return true
  }

  try {
    for await (const chunk of chunks) {
      watcher.push(chunk)
      if (!(await flush())) return
    }
    warnings.push(...watcher.end())
  } finally {
    await flush()
  }
  if (bad > 0) throw new InputError(`Left out ${countOf(bad, 'bad line')}.`)
}

/** The first hundred messages of a kind are shown, and then the 1,000th, the 10,000th and so on. */
function isShown(nth: number): boolean {
  return nth <= ALWAYS_SHOWN || Number.isInteger(Math.log10(nth))
}

function tally(nth: number, what: string): string {
  if (nth < ALWAYS_SHOWN) return ''
  return ` That makes ${count(nth)} ${what}; the next to be shown is number ${count(10 * nth)}.`
}
