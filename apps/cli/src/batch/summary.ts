import { closeSync, openSync, writeFileSync } from 'node:fs'
import { printable } from '@bayesblocks/common/text/printable'
import { showNames } from '../files/names'
import { type Cell, reportColumns } from './columns'
import { publish } from './drafts'
import { SUMMARY } from './folder'
import type { Plan } from './plan'
import type { Found } from './records'

const MISSING = 'It has no result for its present content and these settings; run the batch.'

type Counts = Record<'ok' | 'failed' | 'missing', number>

/** Writes a row for each file, holding one record at a time. Gives the count of each status. */
export function writeSummary(
  plan: Plan,
  files: string[],
  recordOf: (file: string, index: number) => Promise<Found | undefined>,
): Promise<Counts> {
  const columns = reportColumns(plan)
  const cells = Object.values(columns)
  const blanks = cells.map(() => undefined)
  return publish(plan.folder, SUMMARY, async (draft) => {
    const counts = { ok: 0, failed: 0, missing: 0 }
    const descriptor = openSync(draft, 'wx')
    try {
      const header = ['file', 'status', 'message', 'result', ...Object.keys(columns)]
      writeFileSync(descriptor, `${header.join(',')}\n`)
      for (const [index, file] of files.entries()) {
        const { record, path } = (await recordOf(file, index)) ?? {}
        const status = !record ? 'missing' : 'message' in record ? 'failed' : 'ok'
        const rest =
          !record || 'message' in record
            ? [record?.message ?? MISSING, undefined, ...blanks]
            : [undefined, path, ...cells.map((cell) => cell(record))]
        counts[status]++
        writeFileSync(descriptor, `${[file, status, ...rest].map(formatCell).join(',')}\n`)
      }
    } finally {
      closeSync(descriptor)
    }
    return counts
  })
}

/** Text that starts with neither a letter nor a path gets the apostrophe that marks it as text. */
function formatCell(cell: Cell): string {
  if (typeof cell === 'object') return cell.date ?? ''
  if (typeof cell !== 'string' || cell === '') return String(cell ?? '')
  const text = printable(showNames(cell)).replaceAll('"', '""')
  return /^(\p{L}|\.{0,2}\/)/u.test(text) ? `"${text}"` : `"'${text}"`
}
