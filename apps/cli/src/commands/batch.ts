import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { printable } from '@bayesblocks/common/text/printable'
import { InputError, OptionError } from '@bayesblocks/core'
import { sweepDrafts } from '../batch/drafts'
import { keepSummary } from '../batch/earlier'
import { FAILURES, openFolder, SUMMARY } from '../batch/folder'
import { listInputs } from '../batch/inputs'
import { shardOf } from '../batch/names'
import { makePlan, type Plan } from '../batch/plan'
import { runPool } from '../batch/pool'
import { findRecord, findReplaced, hashFile } from '../batch/records'
import { whileMarked } from '../batch/runs'
import { isOwn } from '../batch/stamp'
import { writeSummary } from '../batch/summary'
import type { Invocation } from '../invocation'
import { warn } from '../output/warn'
import { send } from '../streams'
import { withProgress } from '../terminal/progress'

const FAILURES_SHOWN = 10

/** How a run went. */
interface Verdict {
  tally: string
  /** What to look at, within the folder. */
  see?: string
  /** Where the results of other settings that it replaced are kept. */
  shelves?: Iterable<string>
  complete: boolean
}

export async function run(invocation: Invocation): Promise<void> {
  const { flags, streams } = invocation
  if (invocation.files.length === 0 && flags.list === undefined) {
    throw new OptionError('A batch needs inputs; name files or folders, or give `list`.')
  }
  const plan = makePlan(flags)
  const files = await listInputs(invocation, plan.folder)
  await openFolder(plan.folder)
  const shelf = await keepSummary(plan)
  const { tally, see, shelves, complete } = flags.summaryOnly
    ? await gather(plan, files, invocation)
    : await whileMarked(plan, () => analyse(plan, files, invocation))
  sweepDrafts(plan.folder)
  const kept = [...new Set([shelf ?? [], ...(shelves ?? [])].flat())].sort()
  const places = kept.map((name) => join(plan.folder, name)).join(' and ')
  const line = [
    tally,
    places && `The earlier results are kept in ${places} (other settings made them).`,
    see && `See ${join(plan.folder, see)}`,
  ]
    .filter(Boolean)
    .join(' ')
  const summary = see === SUMMARY ? join(plan.folder, SUMMARY) : undefined
  await streams.host?.take({ command: 'batch', summary })
  if (!complete) throw new InputError(line)
  await send(streams.stdout, `${printable(line)}\n`)
}

async function analyse(
  plan: Plan,
  all: string[],
  { flags, streams }: Invocation,
): Promise<Verdict> {
  const { shard, jobs = availableParallelism(), quiet } = flags
  const files = shard ? all.filter((file) => shardOf(file, shard.count) === shard.index) : all
  const counts = { analysed: 0, kept: 0, failed: 0 }
  const warnings: string[] = []
  const shelves = new Set<string>()
  await withProgress({ flags, streams }, (progress) => {
    progress?.stage('Analysing')
    return runPool(plan, files, jobs, (file, { kept, message, shelf }) => {
      if (shelf) shelves.add(shelf)
      counts[message !== undefined ? 'failed' : kept ? 'kept' : 'analysed']++
      if (message !== undefined && counts.failed <= FAILURES_SHOWN)
        warnings.push(`${file}: ${message}`)
      progress?.update((counts.analysed + counts.kept + counts.failed) / files.length)
    })
  })
  if (!quiet) await warn(warnings.sort(), streams)

  const tally = `${counts.analysed} analysed, ${counts.kept} up to date, ${counts.failed} failed.`
  if (shard) {
    const complete = counts.failed === 0
    const see = complete ? undefined : FAILURES
    return { tally: `Shard ${shard.index}/${shard.count}: ${tally}`, see, shelves, complete }
  }
  // Each record has just been checked against its file's content.
  const { ok, missing } = await summarise(plan, files, { flags, streams }, async (file) =>
    findRecord(plan, file),
  )
  const lost =
    missing > 0
      ? ` Something else has since changed ${missing} of the results; \`summaryOnly\` finds those that were kept.`
      : ''
  return { tally: `${tally}${lost}`, see: SUMMARY, shelves, complete: ok === files.length }
}

function summarise(
  plan: Plan,
  files: string[],
  invocation: Pick<Invocation, 'flags' | 'streams'>,
  find: Parameters<typeof writeSummary>[2],
) {
  return withProgress(invocation, (progress) => {
    progress?.stage('Writing')
    return writeSummary(plan, files, (file, index) => {
      progress?.update(index / files.length)
      return find(file, index)
    })
  })
}

async function gather(
  plan: Plan,
  files: string[],
  { flags, streams }: Invocation,
): Promise<Verdict> {
  const others = new Set<string>()
  const { ok, failed, missing } = await summarise(plan, files, { flags, streams }, async (file) => {
    const hash = await hashFile(file)
    const found = [findRecord(plan, file), findReplaced(plan, file)].find(
      (one) => one && one.record.batch.sha256 === hash,
    )
    if (found && !isOwn(found.record.batch)) others.add(found.record.batch.version)
    return found
  })
  if (others.size > 0 && !flags.quiet) {
    const versions = [...others].sort().join(', ')
    await warn(
      [
        `Results of version ${versions} are summarised as stored; leave out \`summaryOnly\` to redo them.`,
      ],
      streams,
    )
  }
  const hint = missing > 0 ? ' Run every shard first, with these same inputs and flags.' : ''
  return {
    tally: `${ok} up to date, ${failed} failed, ${missing} missing.${hint}`,
    see: SUMMARY,
    complete: ok === files.length,
  }
}
