import {
  type MapRegion,
  type Point,
  type Projection,
  planeToSky,
  type Region,
  type SkyFrame,
  stepFrom,
} from '@bayesblocks/core'

/** The Galaxy's north pole in RA and Dec, and the celestial pole's Galactic longitude, for J2000. */
const GALACTIC_POLE: Point = [192.859481, 27.128251]
const POLE_LONGITUDE = 122.931919
/** A straight edge in the plane is bent on the sky, so none is left longer than this, in degrees. */
const LONGEST_EDGE = 1

/** A projection, and the frame of its longitude and latitude. */
export interface Sky {
  frame: SkyFrame
  projection: Projection
}

function placeOf({ frame, projection }: Sky, point: Point): Point {
  const place = planeToSky(projection, point)
  if (frame !== 'galactic') return place
  const turn = ((POLE_LONGITUDE - place[0]) * Math.PI) / 180
  return stepFrom(GALACTIC_POLE, [Math.sin(turn), Math.cos(turn)], 90 - place[1])
}

/** A boundary in the plane as corners on the sky. */
export function ringOnSky(sky: Sky, ring: Point[]): Point[] {
  return ring.flatMap(([x, y], k) => {
    const [u, v] = ring[(k + 1) % ring.length]
    const length = Math.max(1, Math.ceil(Math.hypot(u - x, v - y) / LONGEST_EDGE))
    return Array.from({ length }, (_, i) =>
      placeOf(sky, [x + ((u - x) * i) / length, y + ((v - y) * i) / length]),
    )
  })
}

export function regionOnSky(sky: Sky, region: Region): MapRegion {
  const { outline, rings, ...sums } = region
  const [x, y] = placeOf(sky, [region.x, region.y])
  const [l, b] = planeToSky(sky.projection, [region.x, region.y])
  return {
    ...sums,
    x,
    y,
    ...(sky.frame === 'galactic' && { l, b }),
    outline: ringOnSky(sky, outline),
    rings: rings.map((ring) => ringOnSky(sky, ring)),
  }
}
