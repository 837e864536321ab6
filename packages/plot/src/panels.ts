import type { LightCurve, Report } from '@bayesblocks/core'
import { backgroundOverlay, backgroundPanels, netCurve } from './background'
import { cumulativePanel } from './cumulative'
import { lagsPanel } from './lags'
import { levelsOf, levelsPanel, type Overlay } from './levels'
import { limitsPanel } from './limits'
import { changePointLayer, oddsPanel } from './odds'
import type { Panel, Scene } from './panel'
import { pathPanel } from './path'
import { edgesPanel, posteriorOverlay } from './posterior'
import { pulsesOverlay, residualsPanel } from './pulses'
import { channelLabel } from './text'

type BlocksReport = Extract<Report, { blocks: unknown }>

const MOST_CHANNELS = 16

/** The panels of a report, from the top. */
export function panelsOf(scene: Scene, report: Report, curve?: LightCurve): Panel[] {
  if (report.command === 'limits') return [limitsPanel(scene, report)]
  if (report.command === 'path') {
    return [...panelsOf(scene, { ...report, command: 'segment' }, curve), pathPanel(scene, report)]
  }
  if (report.command === 'odds') {
    const odds = oddsPanel(scene, report)
    if (!curve) return [odds]
    const data = levelsPanel(
      scene,
      [],
      curve,
      report.input.background && [backgroundOverlay(scene, [], curve)],
    )
    const layers = [...data.layers, changePointLayer(scene, report)]
    return [{ ...data, height: 0.7 * data.height, layers }, odds]
  }

  const { posterior, method } = report
  const overlays: Overlay[] = []
  if (posterior && method.name === 'posterior') {
    overlays.push(posteriorOverlay(scene, posterior.curve, method.level))
  }
  if (report.command === 'pulses') overlays.push(pulsesOverlay(scene, report))
  const channels = channelPanels(scene, report, curve)
  const panels: Panel[] = []
  if (report.input.background) {
    panels.push(...backgroundPanels(scene, report.blocks, curve, overlays))
  } else if (channels.length === 0 || overlays.length > 0) {
    const total = levelsPanel(scene, levelsOf(scene, report.blocks), curve, overlays)
    panels.push(channels.length > 0 ? { ...total, name: 'all channels' } : total)
  }
  if (report.command === 'pulses' && report.fit?.converged && curve) {
    panels.push(
      residualsPanel(scene, report.fit, report.input.background ? netCurve(curve) : curve),
    )
  }
  if (report.command === 'pulses' && curve?.cumulative) {
    panels.push(cumulativePanel(scene, report, curve.cumulative))
  }
  panels.push(...channels)
  if (posterior) panels.push(edgesPanel(scene, posterior.curve))
  if (report.command === 'lags') panels.push(lagsPanel(scene, report))
  return panels
}

/** One panel for each channel. The more there are the coarser each is, so the figure stays small. */
function channelPanels(scene: Scene, { blocks }: BlocksReport, curve?: LightCurve): Panel[] {
  const channels = ('rate' in blocks[0] && blocks[0].channels) || []
  const shown = channels.slice(0, MOST_CHANNELS)
  const columns = Math.min(scene.axis.columns, Math.floor(1800 / shown.length))
  const coarse = { ...scene, axis: { ...scene.axis, columns } }
  return shown.map(({ name }, index) => {
    const own = curve?.channels?.find((channel) => channel.name === name)
    const data = curve && own && { ...curve, ...own }
    const rest = index === shown.length - 1 ? channels.length - shown.length : 0
    return {
      ...levelsPanel(coarse, levelsOf(scene, blocks, index), data),
      height: 115,
      name: channelLabel(scene.input, name) + (rest ? ` (${rest} more are not shown)` : ''),
    }
  })
}
