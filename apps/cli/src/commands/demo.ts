import { pulses } from '@bayesblocks/analysis'
import { renderPulses } from '@bayesblocks/common/text/pulses'
import { renderTruth } from '@bayesblocks/common/text/truth'
import { demoBurst, simulateEvents } from '@bayesblocks/simulate'
import { analyseSource } from '../analyse'
import type { Invocation } from '../invocation'

export function run(invocation: Invocation): Promise<void> {
  return analyseSource(
    invocation,
    { label: 'demo', load: async () => [simulateEvents(demoBurst, { seed: 3 })] },
    {
      analyse: (dataset, options) => {
        const report = pulses(dataset, { ...options, fit: true })
        // The fit is no flag of this command.
        const { fit, ...settings } = report.settings
        return { ...report, settings }
      },
      render: (report, width) =>
        `A simulated burst, not real data.\n\n${renderPulses(report, width)}\n${renderTruth(demoBurst)}\n`,
    },
  )
}
