import { showFlags } from '@bayesblocks/common/flags/names'
import {
  isSloped,
  type MapReport,
  type PathReport,
  type PulsesReport,
  type SegmentReport,
} from '@bayesblocks/core'
import { dateAt } from '@bayesblocks/io'
import type { Plan } from './plan'

export type Cell = string | number | { date?: string } | undefined
type BlocksReport = SegmentReport | PulsesReport | PathReport
type Columns<R> = Record<string, (report: R) => Cell>

const BLOCKS: Columns<BlocksReport> = {
  mode: ({ input }) => input.mode,
  timeUnit: ({ input }) => input.timeUnit,
  origin: ({ input }) => input.origin,
  start: ({ input }) => input.start,
  stop: ({ input }) => input.stop,
  counts: ({ input }) => input.counts,
  exposure: ({ input }) => input.exposure,
  points: ({ input }) => input.points,
  blocks: ({ blocks }) => blocks.length,
}

const MAP: Columns<MapReport> = {
  coordinates: ({ coordinates }) => (coordinates.kind === 'sky' ? coordinates.frame : 'plane'),
  counts: ({ input }) => input.counts,
  window: ({ window }) => window.source,
  area: ({ window }) => window.area,
  regions: ({ regions }) => regions.length,
  densestX: ({ regions }) => regions[0].x,
  densestY: ({ regions }) => regions[0].y,
  densestCounts: ({ regions }) => regions[0].counts,
  densestDensity: ({ regions }) => regions[0].density,
  warnings: ({ warnings }) => warnings.map(showFlags).join(' '),
}

/** The summary's columns that come from a report. They depend on the plan alone. */
export function reportColumns(plan: Plan): Columns<BlocksReport | MapReport> {
  const columns: Columns<BlocksReport | MapReport> = {}
  if (plan.command === 'map') {
    for (const [name, cell] of Object.entries(MAP)) {
      columns[name] = (report) => (report.command === 'map' ? cell(report) : undefined)
    }
    return columns
  }
  for (const [name, cell] of Object.entries(blockColumns(plan))) {
    columns[name] = (report) => (report.command === 'map' ? undefined : cell(report))
  }
  return columns
}

function blockColumns({ command, flags }: Plan): Columns<BlocksReport> {
  const columns = { ...BLOCKS }
  if (flags.shape && flags.shape !== 'constant') {
    columns.slopedBlocks = ({ blocks }) => blocks.filter(isSloped).length
  }
  for (const [name, cell] of Object.entries(command === 'pulses' ? burstColumns(flags) : {})) {
    columns[name] = (report) => (report.command === 'pulses' ? cell(report) : undefined)
  }
  if (command === 'path') {
    columns.steps = (report) => (report.command === 'path' ? report.path.length : undefined)
  }
  columns.scatter = ({ input }) => input.scatter?.ratio
  columns.warnings = ({ warnings }) => warnings.map(showFlags).join(' ')
  return { ...columns, ...dateColumns(columns), ...(command === 'pulses' && doubtColumns(flags)) }
}

const durationNames = ({ percent = [] }: Plan['flags']) =>
  [50, 90, ...percent].map((share) => `t${share}`)

function doubtColumns(flags: Plan['flags']): Columns<BlocksReport> {
  const columns: Columns<BlocksReport> = {}
  for (const name of durationNames(flags)) {
    columns[`${name}Doubts`] = (report) =>
      report.command === 'pulses'
        ? report.durations[name]?.doubts?.map(showFlags).join(' ')
        : undefined
  }
  return columns
}

/** For each column of points in time, one of their dates, filled where the input had dates. */
function dateColumns(columns: Columns<BlocksReport>): Columns<BlocksReport> {
  const dates: Columns<BlocksReport> = {}
  for (const [name, cell] of Object.entries(columns)) {
    if (!/^(start|stop|t.+Start)$/.test(name)) continue
    dates[`${name}Date`] = (report) => {
      const time = cell(report)
      return typeof time === 'number' ? { date: dateAt(report.input, time) } : undefined
    }
  }
  return dates
}

function burstColumns(flags: Plan['flags']): Columns<PulsesReport> {
  const { peakScale, fit } = flags
  const columns: Columns<PulsesReport> = {
    background: ({ background }) => background.rate,
    backgroundError: ({ background }) => background.rateError,
    pulses: ({ pulses }) => pulses.length,
  }
  for (const name of durationNames(flags)) {
    columns[name] = ({ durations }) => durations[name]?.value
    columns[`${name}Error`] = ({ durations }) => durations[name]?.error
    columns[`${name}Start`] = ({ durations }) => durations[name]?.start
  }
  if (peakScale !== undefined) {
    columns.peakRate = ({ peakRate }) => peakRate?.rate
    columns.peakRateError = ({ peakRate }) => peakRate?.rateError
  }
  if (fit) {
    columns.chiSquare = ({ fit }) => (fit?.converged ? fit.chiSquare : undefined)
    columns.degreesOfFreedom = ({ fit }) => (fit?.converged ? fit.degreesOfFreedom : undefined)
  }
  return columns
}
