import type { Dataset } from '@bayesblocks/core'
import { commentText, formatMetadata } from '../metadata'
import { formatCsv } from './csv'
import type { Column } from './types'

/**
 * Writes a data set as CSV that `readDataset` reads back exactly. Its mode, units, time frame,
 * tick, spill and good times go in `# key: value` lines above the header; channel bounds and dead
 * time are not kept, and weights and a background are read only when named. Linear in its size.
 *
 * @throws InputError when a number in a column is NaN or infinite.
 * @example
 * readDataset(new TextEncoder().encode(writeDatasetCsv(dataset)))
 */
export function writeDatasetCsv(dataset: Dataset): string {
  const source = `# source: ${commentText(dataset.format)}`
  const columns = Object.entries(columnsOf(dataset)).flatMap(([name, values]): Column[] =>
    values ? [{ name, values }] : [],
  )
  return [source, ...formatMetadata(dataset), formatCsv(columns)].join('\n')
}

function columnsOf(dataset: Dataset): Record<string, ArrayLike<number> | undefined> {
  switch (dataset.mode) {
    case 'events':
      return {
        time: dataset.times,
        channel: dataset.channels,
        detector: dataset.detectors,
        energy_keV: dataset.energies,
        weight: dataset.weights,
      }
    case 'spills':
      return { time: dataset.times }
    case 'measures':
      return {
        time: dataset.times,
        value: dataset.values,
        error: dataset.errors,
        binWidth: dataset.widths,
      }
    case 'bins':
      return {
        start: dataset.starts,
        stop: dataset.stops,
        counts: dataset.counts,
        exposure: dataset.exposure,
        off: dataset.off?.counts,
        off_scale: dataset.off?.scale,
        ...Object.fromEntries(
          dataset.channels?.map(({ channel, counts }) => [`counts_${channel}`, counts]) ?? [],
        ),
      }
  }
}
