import { readOff } from '@bayesblocks/common/flags/off'
import {
  analysisFlags,
  modelFlags,
  readingFlags,
  recordReading,
} from '@bayesblocks/common/flags/options'
import { reportFormats } from '@bayesblocks/common/formats'
import { printableLines } from '@bayesblocks/common/text/printable'
import { type Dataset, OptionError, type Report } from '@bayesblocks/core'
import { loadFile, readDataset } from '@bayesblocks/io'
import { FileError } from './failure'
import { labelOf, readInput } from './files/read'
import type { Invocation } from './invocation'
import { openDestination, widthOf } from './output/destination'
import { chooseFormat } from './output/format'
import { warn } from './output/warn'
import { planFigure } from './plot/figure'
import { type Progress, withProgress } from './terminal/progress'

/** What tells one analysing command from another. */
export interface Analysis<R extends Report> {
  /** There is one data set for each file. */
  analyse(datasets: Dataset[], options: AnalysisOptions): R
  /** Whether `background` is a model to find changes against. */
  modelled?: true
  /** The report for people, with charts that fit in `width` columns. */
  render(report: R, width: number): string | Promise<string>
}

type AnalysisOptions = ReturnType<typeof analysisFlags> & {
  background?: NonNullable<ReturnType<typeof modelFlags>>['background']
  off?: Dataset
  offFile?: string
  file?: string
  files?: string[]
  onProgress?: (fraction: number) => void
}

/** Where the data come from. `label` names one source in errors; several name themselves. */
interface Source {
  label?: string
  /** What the report calls the data. */
  names?: Pick<AnalysisOptions, 'file' | 'files'>
  load(progress?: Progress): Promise<Dataset[]>
}

/** Reads the files of a command line, analyses them and emits the report. */
export function analyseFile<R extends Report>(
  invocation: Invocation,
  analysis: Analysis<R>,
): Promise<void> {
  const { files, flags, streams } = invocation
  if (files.length > 1 && !flags.joint) {
    throw new OptionError(
      `Got ${files.length} files, but several are analysed only as channels; add \`joint\`, or give one.`,
    )
  }
  const labels = files.map(labelOf)
  const options = readingFlags(flags)
  const load = async (progress?: Progress) => {
    const datasets: Dataset[] = []
    for (const file of files) {
      try {
        datasets.push(
          readDataset(await loadFile(await readInput(file, streams, progress)), options),
        )
      } catch (error) {
        throw new FileError(labelOf(file), error)
      }
    }
    return datasets
  }
  const [label] = labels
  const source = files.length > 1 ? { names: { files: labels } } : { label, names: { file: label } }
  return analyseSource(invocation, { ...source, load }, analysis)
}

/** Analyses data and emits the report. A bad destination is refused before any work is done. */
export async function analyseSource<R extends Report>(
  invocation: Invocation,
  { label, names, load }: Source,
  { analyse, render, modelled }: Analysis<R>,
): Promise<void> {
  const { flags, streams } = invocation
  const format = chooseFormat(reportFormats, flags)
  const deliver = openDestination(flags.output, inputsOf(invocation), streams, format.binary)
  const figure = planFigure({ ...invocation, files: inputsOf(invocation) })
  const width = widthOf(flags.output, streams)
  const work = async (progress?: Progress) => {
    const datasets = await load(progress)
    const options = {
      ...analysisFlags(flags),
      ...(modelled && modelFlags(flags)),
      ...(await loadOff(invocation)),
      ...names,
      onProgress: progress?.update,
    }
    progress?.stage('Analysing')
    const drawing = figure?.follow(datasets, options)
    const report = recordReading(analyse(datasets, drawing?.options ?? options), flags)
    progress?.stage('Writing')
    await streams.host?.take(report)
    const content = format.write
      ? format.write(report)
      : printableLines(await render(report, width))
    if (drawing) progress?.stage('Drawing')
    return { content, picture: await drawing?.draw(report), warnings: report.warnings }
  }
  const warnings = await withProgress(invocation, async (progress) => {
    const { content, picture, warnings } = await work(progress).catch((error) => {
      throw label === undefined || error instanceof FileError ? error : new FileError(label, error)
    })
    if (picture) await figure?.deliver(picture, progress)
    await deliver(content, progress)
    return warnings
  })
  if (!flags.quiet) await warn([...warnings, ...(figure?.warnings ?? [])], streams)
}

/** The files that must not be written over. */
function inputsOf({ files, flags: { off } }: Invocation): string[] {
  if (off === '-' && files.includes(off)) {
    throw new OptionError('Standard input cannot be both the data and `off`; name a file for one.')
  }
  return off === undefined ? files : [...files, off]
}

async function loadOff({ flags, streams }: Invocation) {
  if (flags.off === undefined) return undefined
  const offFile = labelOf(flags.off)
  try {
    return { off: readOff(await loadFile(await readInput(flags.off, streams)), flags), offFile }
  } catch (error) {
    throw new FileError(offFile, error)
  }
}
