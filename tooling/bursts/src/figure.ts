import * as Plot from '@observablehq/plot'
import { parseHTML } from 'linkedom'
import type { Outcome } from './score'

const COLOURS = { BATSE: '#0072b2', BAT: '#d55e00', GBM: '#009e73' }
const ENDS = [0.1, 1000]

/** Our T90 against the catalogue's, as SVG. */
export function againstCatalogue(outcomes: Outcome[]): string {
  const points = outcomes.flatMap(({ entry, t90 }) =>
    t90
      ? [
          {
            x: entry.t90,
            y: t90.value,
            error: t90.error,
            instrument: entry.instrument.toUpperCase(),
            doubted: Boolean(t90.doubts?.length),
          },
        ]
      : [],
  )
  type Point = (typeof points)[number]
  const line = (factor: number, strokeDasharray?: string) =>
    Plot.line(
      ENDS.map((x) => [x, factor * x]),
      { stroke: '#888', strokeWidth: 1, strokeDasharray, clip: true },
    )
  const axis = {
    type: 'log',
    domain: ENDS,
    ticks: [0.1, 1, 10, 100, 1000],
    tickFormat: String,
    labelAnchor: 'center',
    labelArrow: 'none',
  } as const
  const key = [...Object.keys(COLOURS), 'open: has a doubt', 'dashes: ±30%']
  const figure = Plot.plot({
    document: parseHTML('<!doctype html><html></html>').document,
    width: 560,
    height: 520,
    marginLeft: 56,
    marginBottom: 44,
    style: { background: 'white', color: 'black', fontSize: '13px' },
    x: { ...axis, label: 'Catalogue T90 (s)' },
    y: { ...axis, label: 'Our T90 (s)' },
    color: { domain: Object.keys(COLOURS), range: Object.values(COLOURS), unknown: 'black' },
    marks: [
      Plot.frame(),
      line(1),
      line(0.7, '4 4'),
      line(1.3, '4 4'),
      Plot.ruleX(points, {
        x: 'x',
        y1: ({ y, error }: Point) => Math.max(y - error, ENDS[0]),
        y2: ({ y, error }: Point) => y + error,
        stroke: 'instrument',
        strokeOpacity: 0.5,
      }),
      Plot.dot(
        points.filter(({ doubted }) => !doubted),
        { x: 'x', y: 'y', fill: 'instrument', r: 3.5 },
      ),
      Plot.dot(
        points.filter(({ doubted }) => doubted),
        { x: 'x', y: 'y', stroke: 'instrument', fill: 'white', r: 3.5 },
      ),
      Plot.text(key, {
        x: () => 0.13,
        y: (_, i) => 700 / 1.5 ** i,
        text: String,
        fill: String,
        textAnchor: 'start',
      }),
    ],
  })
  figure.setAttribute('xmlns', 'http://www.w3.org/2000/svg')
  return `${figure.outerHTML}\n`
}
