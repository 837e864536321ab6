import { buffer } from 'node:stream/consumers'
import { parseHTML } from 'linkedom'
import PdfDocument from 'pdfkit'
import drawSvg from 'svg-to-pdfkit'
import { readAsset } from './read-asset'

const POINTS_PER_PIXEL = 72 / 96

/** An SVG file as one page of its own size, with its text as text and the letters that it uses embedded. */
export function toPdf(svg: string): Promise<Uint8Array> {
  const figure = parseHTML(`<html>${svg}</html>`).document.querySelector('svg') as Element
  const size = ['width', 'height'].map(
    (side) => Number(figure.getAttribute(side)) * POINTS_PER_PIXEL,
  )
  simplify(figure)
  // No font by default, since the standard ones cannot be embedded.
  const pdf = new PdfDocument({ size, margin: 0, font: '', info: { Creator: 'bayesblocks' } })
  pdf.registerFont('figure', readAsset('DejaVuSans.ttf'))
  drawSvg(pdf, figure.outerHTML, 0, 0, {
    fontCallback: () => 'figure',
    warningCallback(message) {
      throw new Error(`The figure cannot be written as PDF: ${message}`)
    },
  })
  pdf.end()
  return buffer(pdf)
}

/** Says in SVG 1.1, which is all that the converter reads, what the figures say in SVG 2. */
function simplify(figure: Element): void {
  for (const element of figure.querySelectorAll('[fill], [stroke]')) {
    for (const paint of ['fill', 'stroke']) {
      const [, colour, alpha] = /^(#\w{6})(\w\w)$/.exec(element.getAttribute(paint) ?? '') ?? []
      if (!alpha) continue
      element.setAttribute(paint, colour)
      element.setAttribute(`${paint}-opacity`, (Number.parseInt(alpha, 16) / 255).toFixed(2))
    }
  }
  for (const haloed of figure.querySelectorAll('[paint-order]')) {
    haloed.before(haloed.cloneNode(true))
    haloed.setAttribute('stroke', 'none')
  }
}
