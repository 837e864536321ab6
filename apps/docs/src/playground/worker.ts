import {
  type Inspection,
  inspect,
  type LightCurveView,
  lendingCells,
  mapWithScene,
} from '@bayesblocks/analysis'
import { underFigureNames } from '@bayesblocks/common/flags/figure'
import type { Flags } from '@bayesblocks/common/flags/groups'
import { readOff } from '@bayesblocks/common/flags/off'
import {
  analysisFlags,
  mapFlags,
  readingFlags,
  recordReading,
} from '@bayesblocks/common/flags/options'
import {
  type Dataset,
  InputError,
  type LightCurve,
  OptionError,
  type Positions,
} from '@bayesblocks/core'
import { loadFile, readDataset, readPositions } from '@bayesblocks/io'
import { ANALYSES } from './analyses'
import { type Answer, describeError, type Job, type Request } from './protocol'
import { commandOf, flagsOf, parseSettings, type Settings } from './settings'
import { bytesOf, type Source } from './source'

const answer = (message: Answer) => postMessage(message)

/** What was read last. A file is read again only when it, or the way to read it, has changed. */
let kept: { key: string; datasets?: Dataset[]; positions?: Positions } | undefined

/** Bins the cells that the last report was made from, so that no view prepares them again. */
let curveOf: ((view: LightCurveView) => LightCurve) | undefined

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  serve(data)
    .then(answer)
    .catch((error) => answer({ error: describeError(error) }))
})

async function serve(request: Request): Promise<Answer> {
  if (!('view' in request)) return analyse(request)
  const bin = curveOf
  if (!bin) throw new InputError('The data are no longer in memory; choose the file again.')
  return { curve: underFigureNames(() => bin(request.view)) }
}

async function analyse({ sources, off, settings, isNew }: Job): Promise<Answer> {
  curveOf = undefined
  const flags = parseSettings(settings)
  const command = commandOf(settings)
  checkSeveral(sources.length, settings)
  if (command === 'map') return map(sources[0], flags)
  const datasets = await readTimes(sources, flags, isNew)
  if (!datasets) return { suits: 'map' }
  const names = sources.map(({ name }) => name)
  const options = {
    ...analysisFlags(flags),
    ...(off && flags.off && { off: await readNamed(off, (bytes) => readOff(bytes, flags)) }),
    ...(flags.off && { offFile: flags.off }),
    ...(names.length > 1 ? { files: names } : { file: names[0] }),
    onProgress: byPercent(),
  }
  const lending = lendingCells(datasets, options, (bin) => {
    curveOf = (view) => bin({ ...view, report })
  })
  const report = recordReading(ANALYSES[command](datasets, lending, flags), flags)
  return { report }
}

function checkSeveral(files: number, settings: Settings): void {
  if (files === 1 || commandOf(settings) === 'lags') return
  if (!flagsOf(settings).joint) {
    throw new OptionError(`This analysis is of one file, but there are ${files}; choose one.`)
  }
  if (!settings.joint) {
    throw new OptionError(
      'Several files are analysed only as channels; tick `joint`, or choose one.',
    )
  }
}

async function map(source: Source, flags: Flags): Promise<Answer> {
  const { reading, options } = mapFlags(flags)
  const key = JSON.stringify([source.id, reading])
  let positions = kept?.key === key ? kept.positions : undefined
  if (!positions) {
    kept = undefined
    const bytes = await loadFile(await bytesOf(source))
    describe(bytes, source, { hdu: flags.hdu })
    positions = readPositions(bytes, reading)
    kept = { key, positions }
  }
  const onProgress = byPercent()
  const { report, scene } = mapWithScene(positions, { ...options, file: source.name, onProgress })
  return { report: recordReading(report, flags), scene }
}

/** A data set for each source, unless a new file turns out to hold a map. */
async function readTimes(sources: Source[], flags: Flags, isNew = false) {
  const options = readingFlags(flags)
  const key = JSON.stringify([sources.map(({ id }) => id), options])
  if (kept?.key === key && kept.datasets) return kept.datasets
  kept = undefined
  const datasets: Dataset[] = []
  if (sources.length === 1) {
    const bytes = await loadFile(await bytesOf(sources[0]))
    const inspection = describe(bytes, sources[0], options)
    if (isNew && holdsOnlyPositions(inspection)) return undefined
    datasets.push(readDataset(bytes, options))
  } else {
    for (const source of sources) {
      const read = (bytes: Uint8Array) => {
        if (source === sources[0]) describe(bytes, source, options)
        return readDataset(bytes, options)
      }
      datasets.push(await readNamed(source, read))
    }
  }
  kept = { key, datasets }
  return datasets
}

/** Reads one file among others, so a refusal says which it is about. */
async function readNamed(source: Source, read: (bytes: Uint8Array) => Dataset): Promise<Dataset> {
  try {
    return read(await loadFile(await bytesOf(source)))
  } catch (error) {
    throw new InputError(`${JSON.stringify(source.name)}: ${describeError(error)}`)
  }
}

/** Tells the page what a file holds. */
function describe(bytes: Uint8Array, { name }: Source, options: Parameters<typeof inspect>[1]) {
  const inspection = inspect(bytes, { ...options, file: name })
  answer({ inspection })
  return inspection
}

/** Whether a table has coordinates, and either no times or only a coordinate taken for them. */
function holdsOnlyPositions({ tables, data }: Inspection): boolean {
  return tables.some(({ coordinates, columns, roles }) => {
    if (!coordinates || (data && !roles)) return false
    const times = columns.filter((_, k) => /time|start|stop/.test(roles?.[k].role ?? ''))
    return times.every(({ name }) => coordinates.includes(name))
  })
}

function byPercent(): (fraction: number) => void {
  let told = 0
  return (progress) => {
    if (Math.abs(progress - told) < 0.01) return
    told = progress
    answer({ progress })
  }
}
