import { mapWithScene } from '@bayesblocks/analysis'
import { checkPositionOptions, loadFile, readPositions } from '@bayesblocks/io'
import { FileError } from '../failure'
import { labelOf, readInput } from '../files/read'
import { mapFlags, recordReading } from '../flags/options'
import { openDestination, widthOf } from '../output/destination'
import { chooseFormat } from '../output/format'
import { mapFormats } from '../output/report-formats'
import { warn } from '../output/warn'
import { planFigure } from '../plot/figure'
import { renderMap } from '../terminal/map'
import { printableLines } from '../terminal/printable'
import { startProgress } from '../terminal/progress'
import type { Invocation } from './list'

export async function run(invocation: Invocation): Promise<void> {
  const { files, flags, streams } = invocation
  const { reading, options } = mapFlags(flags)
  checkPositionOptions(reading)
  const format = chooseFormat(mapFormats, flags)
  const deliver = openDestination(flags.output, files, streams, format.binary)
  const figure = planFigure(invocation)
  const progress = flags.quiet ? undefined : await startProgress(streams.stderr)
  const file = labelOf(files[0])
  const work = async () => {
    const positions = readPositions(await loadFile(await readInput(files[0], streams)), reading)
    const mapped = mapWithScene(positions, { ...options, file, onProgress: progress?.update })
    const report = recordReading(mapped.report, flags)
    const content =
      format.write?.(report) ?? printableLines(renderMap(report, widthOf(flags.output, streams)))
    return { content, picture: await figure?.drawMap(mapped), warnings: report.warnings }
  }
  const { content, picture, warnings } = await work()
    .catch((error) => Promise.reject(new FileError(file, error)))
    .finally(progress?.stop)
  if (picture) await figure?.deliver(picture)
  await deliver(content)
  if (!flags.quiet) await warn(warnings, streams)
}
