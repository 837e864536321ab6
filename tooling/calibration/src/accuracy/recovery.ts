import { falseAlarms, flares, type Scene } from '../backgrounds'
import { measureCoverage, SIGNALS } from '../coverage'
import { bins, busy, type Draw, dispersed, measures, shareOf, steady, warns } from '../noisy'
import { recover, TRUTHS } from '../shapes'
import { mean, percent, span, type Table } from './table'

const MODES = ['events', 'bins', 'spills', 'measures'] as const

export function scatterWarning(): Table {
  const sizes = [30, 100, 1000]
  const rows: [string, Draw[]][] = [
    [
      'Noise twice the stated',
      [measures(2, { uneven: true }), ...[1, 30, 1000].map((level) => bins(level, dispersed(2)))],
    ],
    ['Noise as stated', [measures(1, { uneven: true }), bins(0.3, steady, { uneven: true })]],
    [
      '… with two steps and three flares',
      [measures(1, { signal: busy }), bins(30, steady, { signal: busy })],
    ],
  ]
  let seed = 8e5
  // The warning does not hang on the search, so a stated penalty saves its calibration.
  const warned = (draw: Draw, size: number) =>
    shareOf(warns, draw, { size, trials: 500, seed: seed++, penalty: 10 })
  return [
    ['Data', ...sizes.map((size) => `${size.toLocaleString('en')} points`)],
    ...rows.map(([name, draws]) => [
      name,
      ...sizes.map((size) => span(draws.map((draw) => warned(draw, size)))),
    ]),
  ]
}

const LEVELS = [
  { source: 0.05, background: 0.05 },
  { source: 0, background: 0.5 },
  { source: 3, background: 1 },
]

export function backgrounds(): Table {
  const trials = 60
  let seed = 7e6
  const rows = ([0.05, 1, 'model', 'fit'] as const).map((by) => {
    const scenes = (['smooth', 'abrupt'] as const).flatMap((flare): Scene[] => [
      ...LEVELS.flatMap((level): Scene[] => [
        { by, flare, mode: 'events', ...level },
        { by, flare, mode: 'bins', ...level },
      ]),
      { by, flare, mode: 'bins', source: 300, background: 100 },
    ])
    const fresh = () => (seed += trials)
    const alarms = scenes.map((scene) => falseAlarms(scene, trials, fresh()))
    const real = scenes.map((scene) => flares(scene, trials / 4, fresh()))
    return [
      typeof by === 'number' ? `An off region, α = ${by}` : `A ${by}`,
      percent(mean(alarms), 1),
      percent(mean(real.map(({ found }) => found))),
      percent(mean(real.map(({ held }) => held))),
    ]
  })
  return [['Background from', 'False alarms', 'Flare found', '`netError` holds the truth'], ...rows]
}

export function posterior(): Table {
  const rows = Object.keys(SIGNALS).map((signal) => {
    const runs = MODES.map((mode) => measureCoverage(signal, mode, 100))
    const intervals = runs.flatMap((run) => run.intervals ?? [])
    return [
      signal,
      intervals.length > 0 ? span(intervals) : '',
      span(runs.map(({ band }) => band)),
      span(runs.map(({ height }) => height)),
    ]
  })
  return [['Signal', 'Intervals', 'Band', 'Height'], ...rows]
}

export function slopes(): Table {
  const rows = Object.entries(TRUTHS).map(([name, { sloped }]) => {
    const runs = MODES.map((mode) => recover(name, mode, sloped ? 100 : 20))
    return [
      name,
      sloped ? span(runs.map(({ right }) => right)) : '',
      sloped ? span(runs.map(({ covered }) => covered)) : '',
      span(
        runs.map(({ misfit }) => misfit),
        (ratio) => ratio.toFixed(2),
      ),
    ]
  })
  return [['Truth', 'Right blocks', 'Outer ends within 2σ', "Misfit over flat blocks'"], ...rows]
}
