import {
  type Cells,
  type CountCells,
  type Dataset,
  gammaTail,
  InputError,
  OptionError,
  type Scatter,
} from '@bayesblocks/core'
import { type SegmentOptions, shown } from '../options'
import { type Measured, measureScatter, type Ratio } from './measure'

type ScatterOptions = Pick<SegmentOptions, 'scatter' | 'joint' | 'falseAlarm'>

/** With fewer degrees of freedom, about those of ten points, the scatter is not measured. */
const LEAST_FREEDOM = 4
/** Ratios between these pass, however well they are measured. */
const TOO_SMALL = 0.6
const TOO_LARGE = 1.15
/** Noise as stated must give a ratio with less than this chance for it to be called wrong. */
const UNLIKELY = 0.002
/** The same for the faint part. Sparse counts say so little that they need the looser test. */
const UNLIKELY_IN_FAINT = { values: 0.0005, counts: 0.01 }
const MOST_SKEW = 0.3

/**
 * Measures the scatter of bins and measures, and gives the cells with the noise that `scatter` asks
 * for. Noise that is left as stated, and is clearly not, adds to the cells' warnings.
 */
export function applyScatter(
  cells: Cells,
  dataset: Dataset,
  options: ScatterOptions,
): { cells: Cells; scatter?: Scatter; notes: string[] } {
  const errorless = dataset.mode === 'measures' && dataset.errorless === true
  const { scatter: asked = errorless ? 'estimate' : 'stated', joint } = options
  checkScatter(asked, cells)
  const limited = dataset.mode === 'measures' && dataset.upperLimits !== undefined
  const measurable = cells.mode === 'bins' || cells.mode === 'measures'
  const tried = measurable ? measureScatter(cells, { joint, limited }) : undefined
  const measured = tried && tried.all.freedom >= LEAST_FREEDOM ? tried : undefined
  const ratio = measured && rounded(measured.all.ratio)
  // Detections among limits are the upper tail of the noise, and scatter less than all of it.
  const censored = limited && cells.mode === 'measures' && cells.values.includes(0)

  let factor = typeof asked === 'number' ? asked : undefined
  if (asked === 'estimate' && measured && ratio) {
    factor = Math.max(estimate(cells, measured.all, options), censored && !errorless ? 1 : 0)
  } else if (asked === 'estimate' && !errorless) {
    throw new InputError(
      `The data ${measured ? 'do not scatter at all' : 'are too few to measure their scatter'}; give \`scatter\` as a number, or leave it out.`,
    )
  } else if (asked === 'estimate' && !measured && cells.starts.length > 1) {
    cells.warnings.push(
      'The values are too few for their scatter to stand in for errors, so the blocks are a rough guide; give errors.',
    )
  } else if (asked === 'stated' && measured && !errorless) {
    cells.warnings.push(...doubtNoise(cells, measured, censored))
  }

  if (factor === undefined) {
    return { cells, scatter: ratio === undefined ? ratio : { ratio, applied: false }, notes: [] }
  }
  const notes = errorless
    ? [`The error used is ${factor} times that scatter, ${rounded(factor * dataset.errors[0], 3)}.`]
    : []
  const scatter = { ...(ratio !== undefined && { ratio }), applied: true, factor }
  return { cells: withNoise(cells, factor), scatter, notes }
}

const rounded = (value: number, digits = 4) => Number(value.toPrecision(digits))

function checkScatter(asked: unknown, { mode }: Cells): void {
  const isFactor = typeof asked === 'number' && asked >= 1e-6 && asked <= 1e6
  if (asked !== 'stated' && asked !== 'estimate' && !isFactor) {
    throw new OptionError(
      `\`scatter\` is ${shown(asked)}, but must be "stated", "estimate" or a number from 1e-6 to 1e6.`,
    )
  }
  if (asked === 'estimate' && (mode === 'events' || mode === 'spills')) {
    const how = mode === 'events' ? 'set one with `binWidth` or `bins`, or ' : ''
    throw new OptionError(
      `The scatter of ${mode} depends on the time scale, so it cannot be estimated; ${how}give \`scatter\` as a number.`,
    )
  }
}

function withNoise(cells: Cells, factor: number): Cells {
  if (cells.mode === 'measures') {
    return { ...cells, errors: cells.errors.map((error) => error * factor) }
  }
  return { ...cells, dispersion: (cells.dispersion ?? 1) * factor ** 2 }
}

const chanceAbove = ({ ratio, freedom }: Ratio) =>
  gammaTail(freedom / 2, (freedom * ratio ** 2) / 2)
const isTooLarge = (part: Ratio, chance: number) =>
  part.ratio > TOO_LARGE && chanceAbove(part) < chance
const isBelowStated = (part: Ratio) => 1 - chanceAbove(part) < UNLIKELY

/**
 * The ratio, raised for its own noise as Student's t is above a normal deviate. The numbers come
 * from flat data, and `tooling/calibration/src/measure-scatter.ts` checks them on other seeds.
 */
function estimate(cells: Cells, all: Ratio, { falseAlarm = 0.05, joint }: ScatterOptions): number {
  // A `falseAlarm` that is out of range is refused by the search.
  const rarity = falseAlarm > 0 && falseAlarm < 1 ? -Math.log(falseAlarm) : 3
  const step = (0.36 * (rarity + 0.5 * Math.log(cells.starts.length))) / all.freedom
  const factor = all.ratio * (1 + step + step ** 2)
  if (cells.mode === 'measures') return rounded(factor)
  const places = Math.max(rarity + Math.log(cells.starts.length) - 6, 0)
  const guarded = factor * (1 + 0.15 * places * extraSkew(cells, all.ratio, joint))
  // Counts are seldom steadier than Poisson, so it takes more than chance to go below it.
  return rounded(isBelowStated(all) ? guarded : Math.max(guarded, 1))
}

/** A rate that flickers gives more high counts than a dispersion allows for: this is by what skewness. */
function extraSkew(
  { counts, channels, dispersion = 1 }: CountCells,
  ratio: number,
  joint?: boolean,
) {
  const bins = counts.length * (joint && channels ? channels.length : 1)
  const mean = counts.reduce((sum, count) => sum + count, 0) / dispersion / bins
  return Math.min(Math.max(ratio - 1 / ratio, 0) / Math.sqrt(mean), MOST_SKEW)
}

function doubtNoise({ mode }: Cells, { all, faint }: Measured, censored: boolean): string[] {
  const [what, stated] =
    mode === 'measures'
      ? (['values', 'their errors'] as const)
      : (['counts', 'counting noise'] as const)
  const found = `The ${what} scatter ${rounded(all.ratio, all.ratio < 1 ? 2 : 3)} times as much as ${stated} would have them`
  if (isTooLarge(all, UNLIKELY) && isTooLarge(faint, UNLIKELY_IN_FAINT[what])) {
    return [
      `${found}, so changes may be false. Unless the source itself varies from one ${mode === 'measures' ? 'point' : 'bin'} to the next, set \`scatter\` to estimate.`,
    ]
  }
  if (!censored && all.ratio > 0 && all.ratio < TOO_SMALL && isBelowStated(all)) {
    return [
      `${found}, so changes may be missed. Unless the data were smoothed, set \`scatter\` to estimate.`,
    ]
  }
  return []
}
