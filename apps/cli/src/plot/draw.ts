import type { Report } from '@bayesblocks/core'
import {
  type FrameOptions,
  type MapRange,
  mapFigure,
  mapRange,
  type PlotOptions,
  plotReport,
} from '@bayesblocks/plot'
import { parseHTML } from 'linkedom'

/** The figure of a report, as the text of an SVG file. */
export function drawSvg(report: Report, options: PlotOptions): string {
  const { document } = parseHTML('<!doctype html><html></html>')
  return `${plotReport(report, { ...options, document }).outerHTML}\n`
}

/** Likewise, that of a map, or of a box in its coordinates. */
export function drawMapSvg(
  mapped: Parameters<typeof mapFigure>[0],
  frame: FrameOptions,
  box?: MapRange,
): string {
  const { document } = parseHTML('<!doctype html><html></html>')
  const range = box && mapRange(mapped.scene, box)
  return `${mapFigure(mapped, { ...frame, range, document }).outerHTML}\n`
}
