import type { LightCurve, Report } from '@bayesblocks/core'
import { plotReport } from '@bayesblocks/plot'
import { parseHTML } from 'linkedom'
import type { Run } from './runs'

interface Part {
  title: string
  report: Report
  curve?: LightCurve
}

/** The paper's Figure 1: the odds curves, under the binned counts. */
export function oddsFigure([events, bins, spills]: Run[]): string {
  return stack([
    {
      title: `(a) rate in ${bins.name}; (b) ${events.name}`,
      report: events.odds,
      curve: bins.curve,
    },
    { title: `(c) ${bins.name}`, report: bins.odds },
    { title: `(d) ${spills.name}`, report: spills.odds },
  ])
}

/** The paper's Figure 2: blocks and pulses, with the panels in its order. */
export function blocksFigure([events, bins, spills]: Run[]): string {
  return stack(
    [events, spills, bins].map(({ name, pulses, curve }, i) => ({
      title: `(${'abc'[i]}) ${name}`,
      report: pulses,
      curve,
    })),
  )
}

/** One SVG file of several figures, each below the last, on the times of the first. */
function stack(parts: Part[]): string {
  const { document } = parseHTML('<!doctype html><html></html>')
  const width = 720
  let height = 0
  const figures = parts.map(({ title, report, curve }) => {
    const figure = plotReport(report, {
      title,
      curve,
      range: parts[0].report.input,
      width,
      document,
    })
    figure.setAttribute('y', String(height))
    height += Number(figure.getAttribute('height'))
    return figure.outerHTML
  })
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${figures.join('')}</svg>\n`
}
