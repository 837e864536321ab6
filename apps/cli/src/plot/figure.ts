import { extname } from 'node:path'
import { lightCurve, type mapWithScene } from '@bayesblocks/analysis'
import { OptionError, type Report } from '@bayesblocks/core'
import type { Invocation } from '../commands/list'
import { isSameFile } from '../files/write'
import { showFlags } from '../flags/names'
import { openDestination } from '../output/destination'

type Data = Parameters<typeof lightCurve>

/** The steps that make the figure of a command line. */
export interface PlannedFigure {
  /** Refuses a bad range before any search, and gives the function that draws the data's report. */
  bin(datasets: Data[0], options: Data[1]): (report: Report) => Promise<string | Uint8Array>
  drawMap(mapped: ReturnType<typeof mapWithScene>): Promise<string | Uint8Array>
  deliver(content: string | Uint8Array): Promise<void>
}

/** Checks the flags and the destination of the figure, if one is asked for. Draws nothing yet. */
export function planFigure({ files, flags, streams }: Invocation): PlannedFigure | undefined {
  const { plot, plotRange, plotLog: log, output } = flags
  if (plot === undefined) {
    if (!plotRange && !log) return undefined
    throw new OptionError(
      `\`${plotRange ? 'plotRange' : 'plotLog'}\` needs a figure; add \`plot\`.`,
    )
  }
  const ending = extname(plot).toLowerCase()
  if (ending !== '.svg' && ending !== '.png') {
    throw new OptionError(`\`plot\` is ${JSON.stringify(plot)}, but must end in .svg or .png.`)
  }
  const deliver = openDestination(plot, files, streams)
  if (output !== undefined && isSameFile(plot, output)) {
    throw new OptionError('`plot` and `output` name the same file; give each its own.')
  }

  const finish = async (svg: string) =>
    ending === '.png' ? (await import('./png')).toPng(svg) : svg
  // The flag is a box for a map, and times for every other command.
  const [box, range] =
    typeof plotRange === 'object' && 'x' in plotRange ? [plotRange] : [undefined, plotRange]
  const drawMap: PlannedFigure['drawMap'] = async (mapped) => {
    const { drawMapSvg } = await import('./draw')
    return finish(asFlags(() => drawMapSvg(mapped, box)))
  }
  const bin: PlannedFigure['bin'] = (datasets, options) => {
    const binned = (report?: Report) =>
      asFlags(() => lightCurve(datasets, options, { range, log, report }))
    const early = typeof range === 'object' ? binned() : undefined
    return async (report) => {
      const curve = report.command === 'pulses' ? binned(report) : (early ?? binned())
      const { drawSvg } = await import('./draw')
      const svg = asFlags(() => drawSvg(withFlags(report), { curve, log }))
      return finish(svg)
    }
  }
  return { bin, drawMap, deliver }
}

/** A report whose doubts name flags rather than options. */
function withFlags(report: Report): Report {
  if (report.command !== 'pulses') return report
  const durations = Object.entries(report.durations).map(([name, one]) => [
    name,
    { ...one, doubts: one.doubts?.map(showFlags) },
  ])
  return { ...report, durations: Object.fromEntries(durations) }
}

/** The libraries know two of the flags by shorter names. */
function asFlags<T>(work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof OptionError) {
      error.message = error.message
        .replaceAll('`range`', '`plotRange`')
        .replace('`log`', '`plotLog`')
    }
    throw error
  }
}
