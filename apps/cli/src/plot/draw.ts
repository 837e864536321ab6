import type { Report } from '@bayesblocks/core'
import { mapFigure, type PlotOptions, plotReport } from '@bayesblocks/plot'
import { parseHTML } from 'linkedom'

/** The figure of a report, as the text of an SVG file. */
export function drawSvg(report: Report, options: PlotOptions): string {
  const { document } = parseHTML('<!doctype html><html></html>')
  return `${plotReport(report, { ...options, document }).outerHTML}\n`
}

/** Likewise, that of a map. */
export function drawMapSvg(mapped: Parameters<typeof mapFigure>[0]): string {
  const { document } = parseHTML('<!doctype html><html></html>')
  return `${mapFigure(mapped, { document }).outerHTML}\n`
}
