import { extname } from 'node:path'
import { lightCurve } from '@bayesblocks/analysis'
import { OptionError, type Report } from '@bayesblocks/core'
import type { Invocation } from '../commands/list'
import { isSameFile } from '../files/write'
import { openDestination } from '../output/destination'

type Data = Parameters<typeof lightCurve>

/** The steps that make the figure of a command line. */
export interface PlannedFigure {
  /** Bins the data, which refuses a bad range, and gives the function that draws their report. */
  bin(datasets: Data[0], options: Data[1]): (report: Report) => Promise<string | Uint8Array>
  deliver(content: string | Uint8Array): Promise<void>
}

/** Checks the flags and the destination of the figure, if one is asked for. Draws nothing yet. */
export function planFigure({ files, flags, streams }: Invocation): PlannedFigure | undefined {
  const { plot, plotRange: range, plotLog: log, output } = flags
  if (plot === undefined) {
    if (!range && !log) return undefined
    throw new OptionError(`\`${range ? 'plotRange' : 'plotLog'}\` needs a figure; add \`plot\`.`)
  }
  const ending = extname(plot).toLowerCase()
  if (ending !== '.svg' && ending !== '.png') {
    throw new OptionError(`\`plot\` is ${JSON.stringify(plot)}, but must end in .svg or .png.`)
  }
  const deliver = openDestination(plot, files, streams)
  if (output !== undefined && isSameFile(plot, output)) {
    throw new OptionError('`plot` and `output` name the same file; give each its own.')
  }

  const bin: PlannedFigure['bin'] = (datasets, options) => {
    const curve = asFlags(() => lightCurve(datasets, options, { range, log }))
    return async (report) => {
      const { drawSvg } = await import('./draw')
      const svg = asFlags(() => drawSvg(report, { curve, log }))
      return ending === '.png' ? (await import('./png')).toPng(svg) : svg
    }
  }
  return { bin, deliver }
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
