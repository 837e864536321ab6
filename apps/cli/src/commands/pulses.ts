import { pulses } from '@bayesblocks/analysis'
import { measuring, pick } from '@bayesblocks/common/flags/groups'
import { reportFormats } from '@bayesblocks/common/formats'
import { listDoubts } from '@bayesblocks/core'
import { analyseFile } from '../analyse'
import type { Invocation } from '../invocation'
import { chooseFormat } from '../output/format'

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
      (await import('@bayesblocks/common/text/pulses')).renderPulses(report, width),
  })
}
