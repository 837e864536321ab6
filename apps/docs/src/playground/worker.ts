import {
  type Inspection,
  inspect,
  lightCurve,
  mapWithScene,
  path,
  pulses,
  segment,
} from '@bayesblocks/analysis'
import { type Flags, measuring, pick } from '@bayesblocks/common/flags/groups'
import { readOff } from '@bayesblocks/common/flags/off'
import {
  analysisFlags,
  mapFlags,
  modelFlags,
  readingFlags,
  recordReading,
} from '@bayesblocks/common/flags/options'
import type { Dataset, Positions } from '@bayesblocks/core'
import { loadFile, readDataset, readPositions } from '@bayesblocks/io'
import { type Answer, describeError, type Job } from './protocol'
import { commandOf, parseSettings } from './settings'
import { bytesOf, type Source } from './source'

const answer = (message: Answer) => postMessage(message)

/** What was read last. A file is read again only when it, or the way to read it, has changed. */
let kept: { key: string; dataset?: Dataset; positions?: Positions } | undefined

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  work(data).then(answer, (error) => answer({ error: describeError(error) }))
})

async function work({ source, off, settings, view, wantsPath, isNew }: Job): Promise<Answer> {
  const flags = parseSettings(settings)
  if (commandOf(settings) === 'map') return map(source, flags)
  const dataset = await readTimes(source, flags, isNew)
  if (!dataset) return { suits: 'map' }
  const pulsed = commandOf(settings) === 'pulses'
  const shared = {
    ...analysisFlags(flags),
    ...(off && { off: readOff(await loadFile(await bytesOf(off)), flags), offFile: off.name }),
    file: source.name,
  }
  const options = { ...shared, ...(!pulsed && modelFlags(flags)) }
  if (view) return { curve: lightCurve(dataset, options, view) }
  if (wantsPath) return { path: path(dataset, options).path }
  const onProgress = byPercent()
  const report = pulsed
    ? pulses(dataset, { ...shared, ...pick(flags, measuring), onProgress })
    : segment(dataset, { ...options, onProgress })
  return { report: recordReading(report, flags), curve: lightCurve(dataset, options, { report }) }
}

async function map(source: Source, flags: Flags): Promise<Answer> {
  const { reading, options } = mapFlags(flags)
  const key = JSON.stringify([source.id, reading])
  let positions = kept?.key === key ? kept.positions : undefined
  if (!positions) {
    const { bytes } = await open(source, { hdu: flags.hdu })
    positions = readPositions(bytes, reading)
    kept = { key, positions }
  }
  const onProgress = byPercent()
  const { report, scene } = mapWithScene(positions, { ...options, file: source.name, onProgress })
  return { report: recordReading(report, flags), scene }
}

async function readTimes(source: Source, flags: Flags, isNew = false) {
  const options = readingFlags(flags)
  const key = JSON.stringify([source.id, options])
  if (kept?.key === key && kept.dataset) return kept.dataset
  const { bytes, inspection } = await open(source, options)
  if (isNew && holdsOnlyPositions(inspection)) return undefined
  kept = { key, dataset: readDataset(bytes, options) }
  return kept.dataset
}

/** Loads a file in place of the last, and tells the page what it holds. */
async function open(source: Source, options: Parameters<typeof inspect>[1]) {
  kept = undefined
  const bytes = await loadFile(await bytesOf(source))
  const inspection = inspect(bytes, options)
  answer({ inspection })
  return { bytes, inspection }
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
