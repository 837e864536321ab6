import { mapWithScene } from '@bayesblocks/analysis'
import { mapFlags, recordReading } from '@bayesblocks/common/flags/options'
import { mapFormats } from '@bayesblocks/common/formats'
import { renderMap } from '@bayesblocks/common/text/map'
import { printableLines } from '@bayesblocks/common/text/printable'
import { checkPositionOptions, loadFile, readPositions } from '@bayesblocks/io'
import { FileError } from '../failure'
import { labelOf, readInput } from '../files/read'
import type { Invocation } from '../invocation'
import { openDestination, widthOf } from '../output/destination'
import { chooseFormat } from '../output/format'
import { warn } from '../output/warn'
import { planFigure } from '../plot/figure'
import { type Progress, withProgress } from '../terminal/progress'

export async function run(invocation: Invocation): Promise<void> {
  const { files, flags, streams } = invocation
  const { reading, options } = mapFlags(flags)
  checkPositionOptions(reading)
  const format = chooseFormat(mapFormats, flags)
  const deliver = openDestination(flags.output, files, streams, format.binary)
  const figure = planFigure(invocation)
  const file = labelOf(files[0])
  const work = async (progress?: Progress) => {
    const positions = readPositions(
      await loadFile(await readInput(files[0], streams, progress)),
      reading,
    )
    progress?.stage('Analysing')
    const mapped = mapWithScene(positions, { ...options, file, onProgress: progress?.update })
    const report = recordReading(mapped.report, flags)
    progress?.stage('Writing')
    await streams.host?.take(report)
    const content =
      format.write?.(report) ?? printableLines(renderMap(report, widthOf(flags.output, streams)))
    if (figure) progress?.stage('Drawing')
    return { content, picture: await figure?.drawMap(mapped), warnings: report.warnings }
  }
  const warnings = await withProgress(invocation, async (progress) => {
    const { content, picture, warnings } = await work(progress).catch((error) =>
      Promise.reject(new FileError(file, error)),
    )
    if (picture) await figure?.deliver(picture, progress)
    await deliver(content, progress)
    return warnings
  })
  if (!flags.quiet) await warn([...warnings, ...(figure?.warnings ?? [])], streams)
}
