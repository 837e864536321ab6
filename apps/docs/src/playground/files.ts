import { mapFormats, reportFormats } from '@bayesblocks/common/formats'
import { drawMap, drawReport } from './draw'
import type { View } from './figure-options'
import type { Result, Store } from './state'

/** A file that the page offers, by its ending. */
export interface Offer {
  ending: string
  make(): Blob | Promise<Blob>
}

const PIXELS_PER_POINT = 2

export function resultFiles({ report }: Result): Offer[] {
  const offers = <R>(formats: { endings: string[]; write?(report: R): unknown }[], report: R) =>
    formats.flatMap(({ endings: [ending], write }) =>
      write ? { ending: ending.slice(1), make: () => new Blob([write(report) as BlobPart]) } : [],
    )
  return report.command === 'map' ? offers(mapFormats, report) : offers(reportFormats, report)
}

/** The figure as it is zoomed, but on white and at the size that is set or the usual one, whatever the screen. */
export function figureFiles({ binned }: Store): Offer[] {
  const svg = async () => drawSvg(...(await binned()))
  return [
    { ending: 'svg', make: svg },
    { ending: 'png', make: () => svg().then(rasterise) },
  ]
}

function drawSvg(result: Result, view: View): Blob {
  const figure = 'scene' in result ? drawMap(result, view) : drawReport(result, view)
  return new Blob([new XMLSerializer().serializeToString(figure)], { type: 'image/svg+xml' })
}

async function rasterise(svg: Blob): Promise<Blob> {
  const image = new Image()
  image.src = URL.createObjectURL(svg)
  await image.decode().finally(() => URL.revokeObjectURL(image.src))
  const canvas = new OffscreenCanvas(
    PIXELS_PER_POINT * image.width,
    PIXELS_PER_POINT * image.height,
  )
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
  return canvas.convertToBlob()
}

export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  // The browser reads the blob some time after the click, and does not say when.
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
