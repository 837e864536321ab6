export type { FrameOptions } from './figure-frame'
export { type MapFigure, type MapFigureOptions, mapFigure } from './map/map-figure'
export type { MapRange } from './map/view'
export { type Figure, type PlotOptions, plotReport } from './plot-report'
