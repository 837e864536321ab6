import {
  type Block,
  endsOf,
  type Interval,
  isSloped,
  levelAt,
  type SegmentReport,
} from '@bayesblocks/core'
import { renderChannels } from './channels'
import { renderChart } from './chart'
import { type Clock, dateColumn, makeClock } from './clock'
import { count, countOf, significant, toPlace, withError } from './numbers'
import { renderPosterior } from './posterior'
import { renderSlopes } from './slopes'
import { renderSummary } from './summary'
import { renderTable } from './table'
import { heightTitle, titled } from './units'

const NET_TITLES = ['background', 'net', '±', 'σ']

/** The blocks for people: a summary, a chart and a table. */
export function renderBlocks(report: SegmentReport, width: number): string {
  const { input, blocks } = report
  const measures = input.mode === 'measures'
  const clock = clockOf(report)

  const time = (name: string) => titled(name, clock.label)
  const size = measures ? ['points'] : ['counts', titled('exposure', clock.unit)]
  const dates = dateColumn(clock, 'start')
  const table = renderTable(
    [
      '#',
      time('start'),
      time('stop'),
      ...size,
      heightTitle(input, clock),
      '±',
      ...(input.background ? NET_TITLES : []),
      ...dates.title,
    ],
    blocks.map((block, i) => [
      String(i + 1),
      clock.time(block.start),
      clock.time(block.stop),
      ...('points' in block
        ? [count(block.points)]
        : [count(block.counts), clock.length(significant(block.exposure / clock.scale))]),
      ...withError(...heightOf(block, clock)),
      ...netCells(block, clock),
      ...dates.cell(block.start),
    ]),
  )

  const summary = renderSummary(report, clock, width)
  const tables = [
    table,
    ...renderSlopes(report, clock),
    ...renderChannels(report, clock, width),
    ...renderPosterior(report, clock),
  ].join('\n\n')
  if (blocks.length === 1 && !isSloped(blocks[0])) {
    return `${summary}\n\n${describeFlat(report)}\n\n${tables}\n`
  }
  const chart = chartBlocks(report, clock, width)
  return `${summary}\nFound   ${countBlocks(blocks)}\n\n${chart}\n\n${tables}\n`
}

/** Such as "5 blocks" or "5 blocks (3 sloped)". */
export function countBlocks(blocks: Block[]): string {
  const sloped = blocks.filter(isSloped).length
  if (sloped === blocks.length) return countOf(sloped, 'sloped block')
  return countOf(blocks.length, 'block') + (sloped ? ` (${count(sloped)} sloped)` : '')
}

type Segmented = Pick<SegmentReport, 'input' | 'blocks'>

/** The clock that tells the ends of the shortest block apart. */
export function clockOf({ input, blocks }: Segmented): Clock {
  const finest = blocks.reduce(
    (least, { start, stop }) => (stop > start ? Math.min(least, stop - start) : least),
    input.stop - input.start,
  )
  return makeClock(input, finest)
}

/** The chart of the blocks that lie within a range, by default all of the data. */
export function chartBlocks(
  { input, blocks }: Segmented,
  clock: Clock,
  width: number,
  range: Interval = input,
): string {
  const shown = blocks.filter(({ start, stop }) => start <= range.stop && stop >= range.start)
  return renderChart(
    shown.map((block) => ({
      start: Math.max(block.start, range.start),
      stop: Math.min(block.stop, range.stop),
      height: netOf(block, clock)?.[0] ?? heightOf(block, clock)[0],
      ...(isSloped(block) && {
        heightAt: (time: number) => levelAt(block, time) * ('rate' in block ? clock.scale : 1),
      }),
    })),
    {
      range,
      clock,
      height: `${input.background ? 'net ' : ''}${heightTitle(input, clock)}`,
      time: titled('time', clock.label),
      floor: input.mode === 'measures' || shown.some(({ net = 0 }) => net < 0) ? undefined : 0,
      ceiling: ceilingOf(shown, range, clock),
      reversed: input.magnitude && !input.background,
      width,
    },
  )
}

/** A threshold of the user's own can hide any change, so it proves nothing about the data. */
function describeFlat({ input, method, posterior }: SegmentReport): string {
  if ('blocks' in method) return 'One block was asked for, so no change was sought.'
  if (input.background)
    return 'No change is significant: the source is steady against its background.'
  const height = input.mode === 'measures' ? 'value' : 'rate'
  if (posterior && posterior.changePointCounts[0] < 0.5) {
    return `The ${height} probably changes, but at no time surely enough to be in the likeliest partition.`
  }
  const limited =
    ('minDuration' in method && method.minDuration) ||
    (method.name === 'iterative' && method.minCounts)
  if (method.falseAlarm === undefined || limited) {
    return 'No change is significant with these settings.'
  }
  if (method.joint) return 'No change is significant: one constant rate describes each channel.'
  return `No change is significant: one constant ${height} describes the data.`
}

/** A few close photons can have a rate that would flatten the rest of the chart. */
function ceilingOf(blocks: Block[], range: Interval, { scale }: Clock): number | undefined {
  let [top, firmTop] = [0, 0]
  for (const block of blocks) {
    if ('points' in block) return undefined
    const firm = block.counts >= 25 || block.stop - block.start >= (range.stop - range.start) / 100
    const peak = Math.max(...endsOf(block).map(([rate]) => rate))
    top = Math.max(top, peak)
    if (firm) firmTop = Math.max(firmTop, peak)
  }
  return firmTop > 0 && top > 3 * firmTop ? 1.5 * firmTop * scale : undefined
}

function heightOf(block: Block, { scale }: Clock): [value: number, error: number] {
  return 'points' in block
    ? [block.value, block.error]
    : [block.rate * scale, block.rateError * scale]
}

function netOf(
  block: Block,
  { scale }: Clock,
): [net: number, error: number, background: number] | undefined {
  const { net, netError = 0, background = 0 } = block
  const factor = 'points' in block ? 1 : scale
  return net === undefined ? undefined : [net * factor, netError * factor, background * factor]
}

/** A block's background, net rate, error and significance, if it has them. */
export function netCells(block: Block, clock: Clock): string[] {
  const rates = netOf(block, clock)
  if (!rates) return []
  const [net, error, background] = rates
  return [
    withError(background, error)[0],
    ...withError(net, error),
    toPlace(block.significance ?? 0, -1),
  ]
}
