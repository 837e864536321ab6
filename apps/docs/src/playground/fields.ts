import type { Inspection } from '@bayesblocks/analysis'
import { significant } from '@bayesblocks/common/text/numbers'
import type { FieldName, Settings } from './settings'

type Choice = [value: string, label: string]

/** A control: a list if it has choices, a switch if its flag is one, and otherwise a text box. */
export interface Field {
  label: string
  /** The title of the folded section that holds it; the commonest controls have none. */
  section?: string
  /** What an empty box means, or an example. */
  hint?: string | ((file?: Inspection) => string)
  choices?(file: Inspection | undefined, settings: Settings): Choice[]
}

const AUTO: Choice = ['', 'Automatic']

const READING = 'Mode, table and columns'
const ROWS = 'Rows'
const SELECTING = 'Times, bins and bands'
const BACKGROUND = 'Off region and quiet times'
const TUNING = 'Fine tuning'
const FIGURE = 'Title, size and axes'

export const SECTIONS = [READING, ROWS, SELECTING, BACKGROUND, TUNING, FIGURE]

/** Every option of every analysis has a control, so a message can ask for any of them. */
export const FIELDS: Record<FieldName, Field> = {
  command: {
    label: 'Find',
    choices: () => [
      ['', 'Blocks'],
      ['pulses', 'Blocks and pulses'],
      ['path', 'Blocks at every penalty'],
      ['odds', 'Odds of one change'],
      ['lags', 'Lags between channels'],
      ['limits', 'Limits on bursts'],
      ['map', 'Regions of a map'],
    ],
  },
  method: {
    label: 'Method',
    choices: () => [
      ['', 'Optimal'],
      ['iterative', 'Iterative'],
      ['posterior', 'Posterior, with uncertainty'],
    ],
  },
  shape: {
    label: 'Blocks are',
    choices: () => [
      ['', 'Constant'],
      ['linear', 'Flat or linear'],
      ['exponential', 'Flat or exponential'],
    ],
  },
  falseAlarm: { label: 'False-alarm rate', hint: '0.05' },
  window: { label: 'Window', hint: 'x0:x1,y0:y1' },
  channels: { label: 'Channels', hint: channelsHint },
  energy: { label: 'Energy (keV)', hint: energyHint },
  joint: { label: 'Keep channels apart' },
  fit: { label: 'Fit the pulses' },
  minPenalty: { label: 'Lowest penalty' },
  maxPenalty: { label: 'Highest penalty' },
  reference: { label: 'Reference band', hint: 'a name, or 1' },
  durations: { label: 'Burst lengths', hint: 'such as 10ms,1' },
  trials: { label: 'Trials', hint: '400' },

  mode: {
    label: 'Mode',
    section: READING,
    choices: () => [
      AUTO,
      ['events', 'Events'],
      ['bins', 'Bins'],
      ['spills', 'Spills'],
      ['measures', 'Measures'],
    ],
  },
  hdu: { label: 'Table', section: READING, choices: tableChoices },
  xColumn: { label: 'X column', section: READING, choices: columnChoices },
  yColumn: { label: 'Y column', section: READING, choices: columnChoices },
  timeColumn: { label: 'Time column', section: READING, choices: columnChoices },
  countsColumn: { label: 'Counts column', section: READING, choices: columnChoices },
  valueColumn: { label: 'Value column', section: READING, choices: columnChoices },
  errorColumn: { label: 'Error column', section: READING, choices: columnChoices },
  weightColumn: { label: 'Weight column', section: READING, choices: columnChoices },
  offColumn: { label: 'Background column', section: READING, choices: columnChoices },
  gti: {
    label: 'Good-time table',
    section: READING,
    choices: (file) => [...tableChoices(file), ['none', 'None']],
  },
  timeUnit: { label: 'Time unit', section: READING, hint: 'such as s or d' },
  timeZone: { label: 'Time zone', section: READING, hint: 'such as Europe/Berlin' },
  epoch: {
    label: 'Times are dates',
    section: READING,
    choices: () => [AUTO, ['unix', 'Unix seconds'], ['mjd', 'MJD'], ['jd', 'JD']],
  },
  dateOrder: {
    label: 'Date order',
    section: READING,
    choices: () => [AUTO, ['dmy', 'dmy: day first'], ['mdy', 'mdy: month first']],
  },
  decimalMark: {
    label: 'Decimal mark',
    section: READING,
    choices: () => [AUTO, ['point', 'Point'], ['comma', 'Comma']],
  },

  where: { label: 'Keep rows where', section: ROWS, hint: 'filter=g; ccd=2' },
  quality: { label: 'Quality flags', section: ROWS, hint: 'strict, none, a mask' },
  upperLimits: {
    label: 'Upper limits',
    section: ROWS,
    choices: () => [
      ['', 'Drop'],
      ['use', 'Use'],
    ],
  },
  limitLevel: { label: 'Level of the limits', section: ROWS, hint: '0.95' },
  repeats: {
    label: 'Repeated rows',
    section: ROWS,
    choices: () => [AUTO, ['drop', 'Drop'], ['keep', 'Keep']],
  },
  wrap: { label: 'Clock wraps at', section: ROWS, hint: 'a period, or none' },
  absentBins: {
    label: 'Absent bins',
    section: ROWS,
    choices: () => [AUTO, ['gaps', 'Gaps'], ['empty', 'Empty']],
  },
  countsAre: {
    label: 'Counts are',
    section: ROWS,
    choices: () => [AUTO, ['own', "Each row's own"], ['cumulative', 'A running total']],
  },

  from: { label: 'From', section: SELECTING, hint: 'time or date' },
  to: { label: 'To', section: SELECTING, hint: 'time or date' },
  origin: { label: 'Origin', section: SELECTING, hint: 'trigger, start, time' },
  detectors: { label: 'Detectors', section: SELECTING, hint: 'all, or such as 0-3' },
  bins: { label: 'Number of bins', section: SELECTING },
  binWidth: { label: 'Bin width', section: SELECTING, hint: '64ms, 1d' },
  spill: { label: 'Counts in a spill', section: SELECTING },
  deadTime: { label: 'Dead time', section: SELECTING, hint: 'a time, or file' },
  bands: { label: 'Bands', section: SELECTING, hint: 'such as 1-2,3,4' },
  shift: { label: 'Channel delays', section: SELECTING, hint: 'such as 0,10ms' },

  off: { label: 'Off region or model', section: BACKGROUND },
  offScale: { label: 'Off scale', section: BACKGROUND, hint: 'such as 0.1' },
  background: { label: 'Background', section: BACKGROUND, hint: 'quiet times: -30:-5' },

  scatter: { label: 'Scatter', section: TUNING, hint: 'estimate, or a ratio' },
  minDuration: { label: 'Shortest block', section: TUNING, hint: 'such as 64ms' },
  blocks: { label: 'Number of blocks', section: TUNING },
  penalty: { label: 'Penalty', section: TUNING },
  boundaryPenalty: { label: 'Boundary penalty', section: TUNING },
  priorOdds: { label: 'Prior odds', section: TUNING },
  resolution: { label: 'Resolution', section: TUNING },
  minCounts: { label: 'Least counts', section: TUNING },
  tick: { label: 'Clock tick', section: TUNING },
  weight: {
    label: 'Weight',
    section: TUNING,
    choices: () => [
      ['', 'Default'],
      ['interval', 'Interval'],
      ['uniform', 'Uniform'],
    ],
  },
  level: { label: 'Credible level', section: TUNING, hint: '0.9' },
  exactUpTo: { label: 'Exact up to', section: TUNING, hint: 'a number of cells' },
  percent: { label: 'More durations', section: TUNING, hint: 'such as 68,99' },
  peakScale: { label: 'Peak time scale', section: TUNING, hint: 'such as 64ms' },
  seed: { label: 'Seed', section: TUNING, hint: '1' },

  plotTitle: { label: 'Title', section: FIGURE, hint: '"" for none' },
  plotLabel: { label: 'Label', section: FIGURE, hint: 'of rates or values' },
  plotSize: { label: 'Size', section: FIGURE, hint: '600x400, 8.8cm' },
  plotLog: {
    label: 'Axes',
    section: FIGURE,
    choices: () => [
      AUTO,
      ['none', 'Linear'],
      ['y', 'Log height'],
      ['x', 'Log time'],
      ['xy', 'Log both'],
    ],
  },
  plotRange: { label: 'Range', section: FIGURE, hint: 'all, or from:to; for a map, as Window' },
}

function channelsHint(file?: Inspection): string {
  if (!file?.data) return ''
  const { channels } = file.data
  return channels?.length
    ? `all of ${channels[0].channel} to ${channels.at(-1)?.channel}`
    : 'none in this file'
}

function energyHint(file?: Inspection): string {
  if (!file?.data) return ''
  const { energy, channels = [] } = file.data
  const [low, high] = energy ?? [channels.at(0)?.low, channels.at(-1)?.high]
  if (low === undefined || high === undefined) return 'none in this file'
  return Number.isFinite(high)
    ? `all of ${significant(low, 3)}:${significant(high, 3)}`
    : 'such as 50:300'
}

function tableChoices(file?: Inspection): Choice[] {
  const tables = file?.tables.filter((table, _, all) => table.name || all.length > 1) ?? []
  return [
    AUTO,
    ...tables.map(({ number, name = '' }): Choice => [String(number), `${number} ${name}`]),
  ]
}

function columnChoices(file: Inspection | undefined, { hdu }: Settings): Choice[] {
  const tables = file?.tables.filter(({ number }) => !hdu || String(number) === hdu) ?? []
  const choices = tables.flatMap(({ columns }) =>
    columns.map(({ name }, i): Choice => {
      // A name that is repeated, or that could pass for a number or a flag, goes by its place.
      const plain =
        /^\p{L}/u.test(name) && columns.filter((other) => other.name === name).length === 1
      return plain
        ? [name, name]
        : [String(i + 1), `Column ${i + 1}${name && name !== String(i + 1) ? `: ${name}` : ''}`]
    }),
  )
  return [AUTO, ...new Map(choices)]
}
