import type { Clock } from '@bayesblocks/common/text/clock'
import { count, significant, withError } from '@bayesblocks/common/text/numbers'
import { titled } from '@bayesblocks/common/text/units'
import type { PulsesReport } from '@bayesblocks/core'
import { dated, NUMBER, plusMinus, type Table, table } from './table'

function lengthPlusMinus(value: number, error: number, { scale, length }: Clock): string {
  return withError(value / scale, error / scale)
    .map(length)
    .join(' ± ')
}

/** The durations and background of a burst, its pulses, and their fit. */
export function burstTables(report: PulsesReport, clock: Clock): Table[] {
  const { input, background, durations, peakRate, pulses, fit } = report
  const { time: show, length, label, unit, scale } = clock
  const when = (time: number) => (clock.date ? clock.tell(time) : show(time))
  const peakDate = dated(clock, 'peak', ({ peakTime }: { peakTime: number }) => peakTime)
  const measures = input.mode === 'measures'
  const [heightUnit, heightScale] = measures ? [input.valueUnit, 1] : [unit && `/${unit}`, scale]
  const [peak, amplitude] = [titled('peak', label), titled('amplitude', heightUnit)]
  const [rise, decay] = [titled('rise', unit), titled('decay', unit)]

  const figures = Object.entries(durations).map(([name, { value, error, start }]) => [
    titled(name.toUpperCase(), unit),
    lengthPlusMinus(value, error, clock),
    `from ${when(start)}`,
  ])
  if (background.kind !== 'none') {
    const kind = background.kind === 'drift' ? `at ${when(background.time)}, drifting` : 'constant'
    figures.push([
      titled('background', heightUnit),
      plusMinus(background.rate, background.rateError, heightScale),
      kind,
    ])
  }
  if (peakRate) {
    figures.push([
      titled('net peak', heightUnit),
      plusMinus(peakRate.rate, peakRate.rateError, heightScale),
      `from ${when(peakRate.start)}`,
    ])
  }
  const cut = pulses.some(({ truncated }) => truncated)
    ? '* Cut off by an end of the data, or a gap.'
    : undefined
  const tables = [
    table(
      'Burst',
      figures,
      ['quantity', 'value', titled('time', label)].map((title, c) => [title, (row) => row[c]]),
      report.notes?.join(' '),
    ),
    table(
      'Pulses',
      pulses,
      [
        ['#', ({ truncated }, i) => `${truncated ? '*' : ''}${i + 1}`],
        [peak, ({ peakTime }) => show(peakTime)],
        [amplitude, (pulse) => significant(pulse.amplitude * heightScale, 3)],
        [rise, ({ riseTime }) => length(significant(riseTime / scale, 3))],
        [decay, ({ decayTime }) => length(significant(decayTime / scale, 3))],
        measures
          ? ['net area', ({ netCounts }) => significant(netCounts / scale, 3)]
          : ['net counts', ({ netCounts }) => count(Math.round(netCounts))],
        ['sigma', ({ significance }) => significant(significance, 3)],
        ...peakDate,
      ],
      pulses.length > 0 ? cut : 'No pulse was found.',
    ),
  ]
  if (!fit) return tables
  if (!fit.converged)
    return [...tables, table('Fitted pulses', [], [], `There is no fit: ${fit.reason}.`)]
  const chance =
    fit.pValue === undefined
      ? ''
      : fit.pValue < 1e-6
        ? ', p < 1e-6'
        : `, p = ${significant(fit.pValue, 2)}`
  const fitted = table(
    'Fitted pulses',
    fit.pulses,
    [
      NUMBER,
      [peak, (p) => `${show(p.peakTime)} ± ${length(significant(p.peakTimeError / scale, 2))}`],
      [amplitude, (p) => plusMinus(p.amplitude, p.amplitudeError, heightScale)],
      [rise, (p) => lengthPlusMinus(p.riseTime, p.riseTimeError, clock)],
      [decay, (p) => lengthPlusMinus(p.decayTime, p.decayTimeError, clock)],
      ['peakedness', (p) => plusMinus(p.peakedness, p.peakednessError)],
      ...peakDate,
    ],
    `χ² ${significant(fit.chiSquare)} for ${count(fit.degreesOfFreedom)} degrees of freedom${chance}.`,
  )
  return [...tables, fitted]
}
