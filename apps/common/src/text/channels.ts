import type { SegmentReport } from '@bayesblocks/core'
import type { Clock } from './clock'
import { withError } from './numbers'
import { printable } from './printable'
import { renderTable } from './table'
import { heightTitle } from './units'

/** The rates of a joint search's channels, in as many tables as it takes to fit `width`. */
export function renderChannels(
  { input, blocks }: Pick<SegmentReport, 'input' | 'blocks'>,
  clock: Clock,
  width: number,
): string[] {
  const rows = blocks.map((block) => ('channels' in block && block.channels) || [])
  const tableOf = (channels: number[]) =>
    renderTable(
      ['#', ...channels.flatMap((c) => [printable(rows[0][c].name), '±'])],
      rows.map((row, i) => [
        String(i + 1),
        ...channels.flatMap((c) => {
          const { exposure, rate, rateError } = row[c]
          return exposure > 0 ? withError(rate * clock.scale, rateError * clock.scale) : ['-', '-']
        }),
      ]),
    )
  const groups: number[][] = []
  for (const c of rows[0].keys()) {
    const last = groups.at(-1)
    if (last && tableOf([...last, c]).split('\n', 2)[1].length <= width) last.push(c)
    else groups.push([c])
  }
  const title = `The ${heightTitle(input, clock)} of each channel in each block\n\n`
  return groups.map((group, i) => (i === 0 ? title : '') + tableOf(group))
}
