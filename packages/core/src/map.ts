import type { Interval } from './cells'
import type { DatasetInfo, EventDataset } from './dataset'
import type { Point, Region, RegionMethod, RegionWindow } from './regions'
import type { ReportBase } from './report'
import type { Projection } from './sky'

/** RA and Dec; Galactic L and B; or another longitude and latitude, such as the Earth's. */
export type SkyFrame = 'equatorial' | 'galactic' | 'other'

/** The positions in a file, as io's `readPositions` gives them. The columns have one entry for each point. */
export interface Positions
  extends Omit<EventDataset, 'mode' | 'times' | 'weights' | 'deadTime' | 'tick'> {
  /** On the sky, the longitude in degrees. */
  x: Float64Array
  /** On the sky, the latitude in degrees. */
  y: Float64Array
  /** The names of the two columns. */
  columns: [x: string, y: string]
  /** Absent for points in a plane. */
  frame?: SkyFrame
  /** The year of the equinox of RA and Dec, unless it is 2000. */
  equinox?: number
  /** In a plane: the unit of both coordinates, where the file gives them one. */
  unit?: string
  /** The part of the sky that the file says it holds, in degrees of `frame`. */
  field?: { centre: Point; radius: number }
  /** Where the table has times; NaN for a point that has none. */
  times?: Float64Array
}

/** What a map's numbers mean. On the sky, angles are in degrees and areas in square degrees. */
export type MapCoordinates = { columns: [x: string, y: string] } & (
  | { kind: 'plane'; unit?: string }
  | {
      kind: 'sky'
      /** That of the columns, of a stated window and of the projection. */
      frame: SkyFrame
      /** The year of the equinox of every RA and Dec, unless it is 2000. */
      equinox?: number
      projection: Projection
    }
)

/** On the sky `x`, `y` and the corners are RA and Dec, but in the frame `other`, where they are its own. */
export interface MapRegion extends Region {
  /** The Galactic longitude of `x` and `y`, where the columns were Galactic. */
  l?: number
  /** Likewise the latitude. */
  b?: number
}

/** The window that a map's regions fill. Its corners are in the same terms as theirs. */
export interface MapWindow extends RegionWindow {
  /** The option `window`, the field that the file states, or the points' hull. */
  source: 'flag' | 'file' | 'hull'
}

/** What was mapped. */
export interface MapInput
  extends Pick<DatasetInfo, 'format' | 'identity' | 'reading' | 'timeUnit'> {
  file?: string
  /** The points that were mapped, after every selection. */
  counts: number
  /** The first and last of their times, where they have any. */
  times?: Interval
}

/** What analysis's `map` gives. It has no axis of time, and so is not one of `Report`. */
export interface MapReport extends Omit<ReportBase, 'input'> {
  command: 'map'
  input: MapInput
  coordinates: MapCoordinates
  window: MapWindow
  method: RegionMethod
  /** Densest first. */
  regions: MapRegion[]
}

/**
 * A map in its plane, for a figure: analysis's `mapWithScene` gives `{ report, scene }`. On the sky
 * the plane is that of `coordinates.projection`, whose `planeToSky` and `skyToPlane` give the axes.
 */
export interface MapScene {
  coordinates: MapCoordinates
  /** The points that were mapped. */
  x: Float64Array
  y: Float64Array
  /** For each point, the index of its region. */
  labels: Int32Array
  /** The window's corners. */
  window: Point[]
  /** The report's regions, in its order, with their positions and corners in the plane. */
  regions: Region[]
}
