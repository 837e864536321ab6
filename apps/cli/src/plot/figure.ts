import { extname } from 'node:path'
import { lendingCells, type mapWithScene } from '@bayesblocks/analysis'
import { figureFlags, underFigureNames } from '@bayesblocks/common/flags/figure'
import { pick, plotting } from '@bayesblocks/common/flags/groups'
import { withFlags } from '@bayesblocks/common/flags/names'
import { type Dataset, type LightCurve, OptionError, type Report } from '@bayesblocks/core'
import { isSameFile } from '../files/write'
import type { Invocation } from '../invocation'
import { type Deliver, openDestination } from '../output/destination'
import { doubtLetters, doubtRange } from './doubts'

/** The steps that make the figure of a command line. */
export interface PlannedFigure {
  /**
   * Gives the options to analyse the data with, under which a bad range is refused before any
   * search, and the function that then draws the report.
   */
  follow<O extends object>(
    datasets: Dataset[],
    options: O,
  ): { options: O; draw(report: Report): Promise<string | Uint8Array> }
  drawMap(mapped: ReturnType<typeof mapWithScene>): Promise<string | Uint8Array>
  deliver: Deliver
  /** What is amiss in the figure, once it is drawn. */
  warnings: string[]
}

/** What each kind of file makes of the SVG. */
const FINISHES: Record<string, (svg: string) => Promise<string | Uint8Array>> = {
  '.svg': async (svg) => svg,
  '.png': async (svg) => (await import('./png')).toPng(svg),
  '.pdf': async (svg) => (await import('./pdf')).toPdf(svg),
}

/** Checks the flags and the destination of the figure, if one is asked for. Draws nothing yet. */
export function planFigure({ files, flags, streams }: Invocation): PlannedFigure | undefined {
  const { plot, output } = flags
  if (plot === undefined) {
    const [idle] = Object.keys(pick(flags, plotting))
    if (!idle) return undefined
    throw new OptionError(`\`${idle}\` needs a figure; add \`plot\`.`)
  }
  const ending = extname(plot).toLowerCase()
  if (!(ending in FINISHES)) {
    throw new OptionError(
      `\`plot\` is ${JSON.stringify(plot)}, but must end in .svg, .png or .pdf.`,
    )
  }
  const deliver = openDestination(plot, files, streams)
  if (output !== undefined && isSameFile(plot, output)) {
    throw new OptionError('`plot` and `output` name the same file; give each its own.')
  }

  const warnings: string[] = []
  const finish = async (svg: string) => {
    if (ending !== '.svg') warnings.push(...(await doubtLetters(svg)))
    return FINISHES[ending](svg)
  }
  const { frame, log, range, box } = figureFlags(flags)
  const drawMap: PlannedFigure['drawMap'] = async (mapped) => {
    const { drawMapSvg } = await import('./draw')
    return finish(underFigureNames(() => drawMapSvg(mapped, frame, box)))
  }
  const follow: PlannedFigure['follow'] = (datasets, options) => {
    let curveOf: ((report: Report) => LightCurve) | undefined
    const lending = lendingCells(datasets, options, (bin) => {
      const binned = (report?: Report) => underFigureNames(() => bin({ range, log, report }))
      const early = typeof range === 'object' ? binned() : undefined
      curveOf = (report) => (report.command === 'pulses' ? binned(report) : (early ?? binned()))
    })
    const draw = async (report: Report) => {
      const curve = curveOf?.(report)
      if (typeof range === 'object') warnings.push(...doubtRange(range, report.input))
      const { drawSvg } = await import('./draw')
      return finish(underFigureNames(() => drawSvg(withFlags(report), { ...frame, curve, log })))
    }
    return { options: lending, draw }
  }
  return { follow, drawMap, deliver, warnings }
}
