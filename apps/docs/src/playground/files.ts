import { defaultRange } from '@bayesblocks/core'
import { plotReport } from '@bayesblocks/plot'
import { reportFormats } from './cli'
import type { Result, View } from './state'

/** A file that the page offers, by its ending. */
export interface Offer {
  ending: string
  make(result: Result, view: View): Blob | Promise<Blob>
}

const PIXELS_PER_POINT = 2

export const RESULT_FILES: Offer[] = reportFormats.flatMap(({ name, write }) =>
  write
    ? { ending: name, make: ({ report }: Result) => new Blob([write(report) as BlobPart]) }
    : [],
)

/** The figure as it is zoomed, but on white and at the usual width, whatever the screen. */
export const FIGURE_FILES: Offer[] = [
  { ending: 'svg', make: drawSvg },
  { ending: 'png', make: (result, view) => rasterise(drawSvg(result, view)) },
]

function drawSvg(
  { report, curve }: Result,
  { log, range = defaultRange(report, log) }: View,
): Blob {
  const text = new XMLSerializer().serializeToString(plotReport(report, { curve, range, log }))
  return new Blob([text], { type: 'image/svg+xml' })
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
