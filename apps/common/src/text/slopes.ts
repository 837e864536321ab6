import { type Block, endsOf, isSloped, type SegmentReport } from '@bayesblocks/core'
import type { Clock } from './clock'
import { withError } from './numbers'
import { renderTable } from './table'
import { titled } from './units'

type Segmented = Pick<SegmentReport, 'input' | 'blocks'>

/** The sloped blocks in words: each has its number, and a value with its error for each title. */
export interface Slopes {
  titles: string[]
  rows: { number: string; cells: [value: string, error: string][] }[]
  note: string
}

export function slopesOf({ input, blocks }: Segmented, { unit, scale, length }: Clock): Slopes {
  const measures = input.mode === 'measures'
  const [height, heightScale] = measures ? [input.valueUnit, 1] : [unit && `/${unit}`, scale]
  const name = input.magnitude ? 'magnitude' : measures ? 'value' : 'rate'
  const exponential = blocks.some(({ eFoldingTime }) => eFoldingTime !== undefined)

  const steepness = (block: Block): [string, string] => {
    const { slope = 0, slopeError = 0, eFoldingTime, eFoldingTimeError = 0 } = block
    if (eFoldingTime === undefined) {
      return withError(slope * heightScale * scale, slopeError * heightScale * scale)
    }
    const [time, error] = withError(eFoldingTime / scale, eFoldingTimeError / scale)
    return [length(time), length(error)]
  }
  const ends = (block: Block) =>
    endsOf(block).map(([level, error]) => withError(level * heightScale, error * heightScale))

  return {
    titles: [
      titled(`start ${name}`, height),
      `stop ${name}`,
      exponential
        ? titled('e-folding time', unit)
        : titled('slope', unit && `${height ? `${height} ` : ''}per ${unit}`),
    ],
    rows: blocks.flatMap((block, i) =>
      isSloped(block) ? [{ number: String(i + 1), cells: [...ends(block), steepness(block)] }] : [],
    ),
    note: `Above are their ${measures ? 'weighted ' : ''}means.${exponential ? ' A time below 0 is a decay.' : ''}`,
  }
}

/** The table of the blocks that slope, if any do. */
export function renderSlopes(report: Segmented, clock: Clock): string[] {
  const { titles, rows, note } = slopesOf(report, clock)
  if (rows.length === 0) return []
  const table = renderTable(
    ['#', ...titles.flatMap((title) => [title, '±'])],
    rows.map(({ number, cells }) => [number, ...cells.flat()]),
  )
  return [`Sloped blocks. ${note}\n${table}`]
}
