import { underFigureNames } from '@bayesblocks/common/flags/figure'
import { withFlags } from '@bayesblocks/common/flags/names'
import type { Interval } from '@bayesblocks/core'
import { type FrameOptions, mapFigure, mapRange, plotReport } from '@bayesblocks/plot'
import { figureOptions, type View } from './figure-options'
import type { MapResult, TimeResult } from './state'

/** What the screen adds to the figure that the command would draw. A size that is set comes first. */
export type Screen = Pick<FrameOptions, 'width' | 'dark' | 'tips'>

/** While `rebinning`, a zoom shows at once, over the bins of the view before. */
export function drawReport(
  { report, curve }: TimeResult,
  view: View,
  { rebinning, ...screen }: Screen & { rebinning?: boolean } = {},
) {
  const { frame, log, range } = figureOptions(report.command, view)
  const ahead = rebinning && (range === 'all' || isInterval(range)) ? range : undefined
  return underFigureNames(() =>
    plotReport(withFlags(report), { ...screen, ...frame, curve, log, range: ahead }),
  )
}

export function drawMap(result: MapResult, view: View, screen: Screen = {}) {
  const { frame, box } = figureOptions('map', view)
  return underFigureNames(() => {
    const range = view.part ?? (box && mapRange(result.scene, box))
    return mapFigure(result, { ...screen, ...frame, range })
  })
}

function isInterval(range?: { start: unknown; stop: unknown }): range is Interval {
  return typeof range?.start === 'number' && typeof range.stop === 'number'
}
