import type { MapCoordinates, MapReport } from '@bayesblocks/core'
import { showFlags } from '../flags/names'
import { count, countOf, magnitude, significant, toPlace, withError } from './numbers'
import { printable } from './printable'
import { showSettings } from './settings'
import { renderTable } from './table'
import { wrap } from './wrap'

const MARGIN = 8
const SOURCES = {
  flag: 'as `window` gives it',
  file: "the file's own field",
  hull: 'drawn around the points',
}

/** A map for people: what was read and how, then the regions, densest first. */
export function renderMap(report: MapReport, width: number): string {
  const summary = mapSummary(report).map(([label, text]) => {
    const line = printable(label === 'Input' || label === 'Window' ? showFlags(text) : text)
    const lines = label === 'File' || label === 'Flags' ? [line] : wrap(line, width - MARGIN)
    return label.padEnd(MARGIN) + lines.join(`\n${' '.repeat(MARGIN)}`)
  })
  const { heading, titles, rows } = regionTable(report)
  return `${summary.join('\n')}\n\n${printable(heading)}\n\n${renderTable(titles, rows)}\n`
}

/** What was read and how. Options in it are not yet spelt as flags. */
export function mapSummary(report: MapReport): [label: string, text: string][] {
  const { input, settings, coordinates, window, method } = report
  const squared = areaUnit(coordinates)
  const rate = method.falseAlarm === undefined ? '' : `false-alarm rate ${method.falseAlarm}, `
  const rows: [string, string][] = [
    ['File', input.file ?? ''],
    ['Input', input.reading],
    ['Data', `${countOf(input.counts, 'point')}${describeProjection(coordinates)}`],
    [
      'Window',
      `a ${window.kind} of area ${significant(window.area)}${squared ? ` ${squared}` : ''}, ${SOURCES[window.source]}`,
    ],
    ['Flags', showSettings(settings)],
    [
      'Method',
      `merging, ${rate}penalty ${significant(method.penalty)} and ${significant(method.boundaryPenalty)} for boundary; a good partition, not a proven optimum`,
    ],
  ]
  return rows.filter(([, text]) => text)
}

/** The regions in words, rounded alike for the terminal and the playground. */
export function regionTable({ coordinates, regions }: MapReport) {
  const squared = areaUnit(coordinates)
  const smallest = regions.reduce((least, { area }) => Math.min(least, area), Infinity)
  const place = magnitude(Math.sqrt(smallest)) - 2
  const lead = magnitude(regions[0].density)
  const power = lead < -3 || lead >= 7 ? 3 * Math.floor(lead / 3) - 3 : 0
  const titles = [
    '#',
    ...axesOf(coordinates),
    'counts',
    'area',
    power ? `density/1e${power}` : 'density',
    '±',
  ]
  const rows = regions.map(({ x, y, l, b, counts, area, density, densityError }, k) => [
    String(k + 1),
    ...[x, y, l, b].flatMap((one) => (one === undefined ? [] : [toPlace(one, place)])),
    count(counts),
    significant(area, 3),
    ...withError(density / 10 ** power, densityError / 10 ** power),
  ])
  const units = squared ? `; areas in ${squared}, densities in counts/${squared}` : ''
  return { heading: `${countOf(regions.length, 'region')}, densest first${units}`, titles, rows }
}

function areaUnit(coordinates: MapCoordinates): string | undefined {
  const unit = coordinates.kind === 'sky' ? 'deg' : coordinates.unit
  return unit && `${/^\p{L}+$/u.test(unit) ? unit : `(${unit})`}²`
}

function axesOf(coordinates: MapCoordinates): string[] {
  if (coordinates.kind === 'plane') return ['x', 'y']
  if (coordinates.frame === 'other') return ['longitude', 'latitude']
  return coordinates.frame === 'galactic' ? ['RA', 'Dec', 'l', 'b'] : ['RA', 'Dec']
}

function describeProjection(coordinates: MapCoordinates): string {
  if (coordinates.kind === 'plane') return ''
  const { name, centre } = coordinates.projection
  const [x, y] = axesOf(coordinates).slice(-2)
  return `, in the ${name} equal-area projection about ${x} ${toPlace(centre[0], -3)}°, ${y} ${toPlace(centre[1], -3)}°`
}
