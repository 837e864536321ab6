/** A position in a plane. */
export type Point = [x: number, y: number]

/** A connected part of a plane in which points have one density. */
export interface Region {
  counts: number
  area: number
  /** Counts for each unit of area. */
  density: number
  /** The Poisson error of `density`, for a boundary taken as given. */
  densityError: number
  /** The mean position of the region's points. */
  x: number
  y: number
  /** The outer boundary, anticlockwise. The first corner is not repeated at the end. */
  outline: Point[]
  /** Every other boundary: holes, and pieces that touch at a corner. Fill them even-odd with `outline`. */
  rings: Point[][]
}

/** Where points could have been seen: a box, a circle or a convex polygon. */
export type Window =
  | { x: [low: number, high: number]; y: [low: number, high: number] }
  | { centre: Point; radius: number }
  | { polygon: Point[] }

/** The window that regions fill. A `hull` was drawn around the points, as none was stated. */
export interface RegionWindow {
  kind: 'box' | 'circle' | 'polygon' | 'hull'
  outline: Point[]
  area: number
}

/** How regions were found. The search gives a good partition, not a proven optimum. */
export interface RegionMethod {
  name: 'merging'
  /** The chance that a flat field gives more than one region. Absent when a charge was stated. */
  falseAlarm?: number
  /** The charge for each region, in log likelihood. */
  penalty: number
  /** The charge for boundary between regions, for each cell's width of it. */
  boundaryPenalty: number
  exact: false
}

/** A window divided into regions of constant density. */
export interface RegionMap {
  /** Densest first. */
  regions: Region[]
  /** For each point, in the order given, the index of its region. */
  labels: Int32Array
  window: RegionWindow
  method: RegionMethod
  warnings: string[]
}
