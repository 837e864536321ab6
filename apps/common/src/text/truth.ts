import { pulseAt } from '@bayesblocks/core'
import type { Shape } from '@bayesblocks/simulate'
import { significant } from './numbers'
import { renderTable } from './table'

const STEPS = 20_000

/** What a simulated burst was drawn from, in the columns of the fit. */
export function renderTruth({ start, stop, background, pulses = [] }: Shape): string {
  const step = (stop - start) / STEPS
  let total = 0
  const running = Float64Array.from({ length: STEPS }, (_, i) => {
    for (const pulse of pulses) total += pulseAt(pulse, start + (i + 0.5) * step)
    return total
  })
  const timeOf = (share: number) => step * running.findIndex((sum) => sum >= share * total)
  const durations = [50, 90].map((percent) => {
    const length = timeOf(0.5 + percent / 200) - timeOf(0.5 - percent / 200)
    return `T${percent} ${significant(length, 3)} s`
  })
  const table = renderTable(
    ['#', 'peak (s)', 'amplitude (/s)', 'rise (s)', 'decay (s)', 'peakedness'],
    pulses.map(({ peakTime, amplitude, riseTime, decayTime, peakedness = 1 }, k) =>
      [k + 1, peakTime, amplitude, riseTime, decayTime, peakedness].map(String),
    ),
  )
  return `The simulated truth: background ${background} /s, ${durations.join(', ')}\n${table}`
}
