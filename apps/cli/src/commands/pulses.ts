import { pulses } from '@bayesblocks/analysis'
import { listDoubts } from '@bayesblocks/core'
import { analyseFile } from '../analyse'
import { measuring, pick } from '../flags/groups'
import { chooseFormat } from '../output/format'
import { reportFormats } from '../output/report-formats'
import type { Invocation } from './list'

export function run(invocation: Invocation): Promise<void> {
  const { flags } = invocation
  const csv = chooseFormat(reportFormats, flags).name === 'csv'
  const unwritten = (['fit', 'percent', 'peakScale'] as const)
    .filter((name) => csv && flags[name] !== undefined)
    .map((name) => `CSV holds only the blocks' pulses; for \`${name}\`, write JSON, ECSV or FITS.`)
  return analyseFile(invocation, {
    analyse(dataset, options) {
      const report = pulses(dataset, { ...options, ...pick(flags, measuring) })
      const doubts = csv ? listDoubts(report.durations).map((doubt) => `Doubt on ${doubt}`) : []
      return { ...report, warnings: [...report.warnings, ...doubts, ...unwritten] }
    },
    render: async (report, width) =>
      (await import('../terminal/pulses')).renderPulses(report, width),
  })
}
