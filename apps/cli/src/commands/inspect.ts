import { type Inspection, inspect } from '@bayesblocks/analysis'
import { OptionError } from '@bayesblocks/core'
import { loadFile, writeJson } from '@bayesblocks/io'
import { FileError } from '../failure'
import { labelOf, readInput } from '../files/read'
import { readingFlags } from '../flags/options'
import { openDestination, widthOf } from '../output/destination'
import { chooseFormat } from '../output/format'
import { warn } from '../output/warn'
import { renderInspection } from '../terminal/inspection'
import type { Invocation } from './list'

const FORMATS = [
  { name: 'table', endings: [], write: renderInspection },
  { name: 'json', endings: ['.json'], write: writeJson },
]

export async function run({ files, flags, streams }: Invocation): Promise<void> {
  const format = chooseFormat(FORMATS, flags)
  const deliver = openDestination(flags.output, files, streams)
  const file = labelOf(files[0])
  let inspection: Inspection
  let content: string
  try {
    const bytes = await loadFile(await readInput(files[0], streams))
    inspection = inspect(bytes, { ...readingFlags(flags), file })
    const { data } = inspection
    if (flags.detectors && data && !data.detectors && !data.summedDetectors) {
      throw new OptionError('The data have no detectors to choose from; leave `detectors` out.')
    }
    content = format.write(inspection, widthOf(flags.output, streams))
  } catch (error) {
    throw new FileError(file, error)
  }
  await deliver(content)
  if (!flags.quiet) await warn(inspection.warnings, streams)
}
