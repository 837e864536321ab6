import { initWasm, Resvg } from '@resvg/resvg-wasm'
import { readAsset } from './read-asset'

/** 2280 pixels across, which is over 300 to the inch on a journal's page. */
const ZOOM = 3

let started: Promise<void> | undefined

/** Paints an SVG file in the font that the program carries, so every machine gives the same PNG. */
export async function toPng(svg: string): Promise<Uint8Array> {
  started ??= initWasm(readAsset('resvg.wasm'))
  await started
  const font = { fontBuffers: [readAsset('DejaVuSans.ttf')], defaultFontFamily: 'DejaVu Sans' }
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: ZOOM } }).render().asPng()
}
