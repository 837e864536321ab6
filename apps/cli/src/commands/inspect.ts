import { inspect } from '@bayesblocks/analysis'
import { readingFlags } from '@bayesblocks/common/flags/options'
import { renderInspection } from '@bayesblocks/common/text/inspection'
import { OptionError } from '@bayesblocks/core'
import { loadFile, writeJson } from '@bayesblocks/io'
import { FileError } from '../failure'
import { labelOf, readInput } from '../files/read'
import type { Invocation } from '../invocation'
import { openDestination, widthOf } from '../output/destination'
import { chooseFormat } from '../output/format'
import { warn } from '../output/warn'
import { withProgress } from '../terminal/progress'

const FORMATS = [
  { name: 'table', endings: [], write: renderInspection },
  { name: 'json', endings: ['.json'], write: writeJson },
]

export async function run({ files, flags, streams }: Invocation): Promise<void> {
  const format = chooseFormat(FORMATS, flags)
  const deliver = openDestination(flags.output, files, streams)
  const file = labelOf(files[0])
  const { content, warnings } = await withProgress({ flags, streams }, async (progress) => {
    const bytes = await loadFile(await readInput(files[0], streams, progress))
    const inspection = inspect(bytes, { ...readingFlags(flags), file })
    const { data, warnings } = inspection
    if (flags.detectors && data && !data.detectors && !data.summedDetectors) {
      throw new OptionError('The data have no detectors to choose from; leave `detectors` out.')
    }
    await streams.host?.take(inspection)
    return { content: format.write(inspection, widthOf(flags.output, streams)), warnings }
  }).catch((error) => Promise.reject(new FileError(file, error)))
  await deliver(content)
  if (!flags.quiet) await warn(warnings, streams)
}
