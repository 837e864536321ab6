import type { MapCoordinates, MapRegion, MapReport } from '@bayesblocks/core'
import type { Tabulation } from './types'
import { spellUnit } from './unit-text'

type Quantity = Exclude<keyof MapRegion, 'outline' | 'rings'>

/** A map as a table of its regions, then one of their corners: ring 0 of each is its outline. */
export function tabulateMap(report: MapReport): Tabulation {
  const { version, command, input, settings, method, warnings, coordinates, regions } = report
  const { length, area, density } = unitsOf(coordinates)
  const column = (name: Quantity, unit?: string) => ({
    name,
    unit,
    values: regions.map((region) => region[name]),
  })
  const corners = regions.flatMap(({ outline, rings }, k) =>
    [outline, ...rings].flatMap((ring, r) => ring.map(([x, y]) => [k + 1, r, x, y])),
  )
  const { outline: _, ...window } = report.window
  return {
    tables: [
      {
        name: 'regions',
        columns: [
          { name: 'region', values: regions.map((_, k) => k + 1) },
          column('counts'),
          column('area', area),
          column('density', density),
          column('densityError', density),
          column('x', length),
          column('y', length),
          ...(regions[0].l === undefined ? [] : [column('l', length), column('b', length)]),
        ],
      },
      {
        name: 'outlines',
        columns: ['region', 'ring', 'x', 'y'].map((name, k) => ({
          name,
          unit: k < 2 ? undefined : length,
          values: corners.map((corner) => corner[k]),
        })),
      },
    ],
    software: `bayesblocks ${version}`,
    input,
    notes: { command, settings, method, result: { coordinates, window }, warnings },
  }
}

function unitsOf(coordinates: MapCoordinates) {
  const length = coordinates.kind === 'sky' ? 'deg' : spellUnit(coordinates.unit)
  const isSimple = length !== undefined && /^[A-Za-z]+$/.test(length)
  return { length, ...(isSimple && { area: `${length}2`, density: `${length}-2` }) }
}
