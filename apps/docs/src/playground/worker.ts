import { inspect, lightCurve, path, pulses, segment } from '@bayesblocks/analysis'
import type { Dataset } from '@bayesblocks/core'
import { loadFile, readDataset } from '@bayesblocks/io'
import {
  analysisFlags,
  type Flags,
  measuring,
  modelFlags,
  pick,
  readingFlags,
  readOff,
  recordReading,
} from './cli'
import { type Answer, describeError, type Job } from './protocol'
import { commandOf, parseSettings } from './settings'
import { bytesOf, type Source } from './source'

const answer = (message: Answer) => postMessage(message)

let kept: { key: string; dataset: Dataset } | undefined

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  work(data).then(answer, (error) => answer({ error: describeError(error) }))
})

async function work({ source, off, settings, view, wantsPath }: Job): Promise<Answer> {
  const flags = parseSettings(settings)
  const dataset = await read(source, flags)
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

/** Reads a file again only when it, or the way to read it, has changed. */
async function read(source: Source, flags: Flags): Promise<Dataset> {
  const options = readingFlags(flags)
  const key = JSON.stringify([source.id, options])
  if (kept?.key === key) return kept.dataset
  kept = undefined
  const bytes = await loadFile(await bytesOf(source))
  answer({ inspection: inspect(bytes, options) })
  kept = { key, dataset: readDataset(bytes, options) }
  return kept.dataset
}

function byPercent(): (fraction: number) => void {
  let told = 0
  return (progress) => {
    if (Math.abs(progress - told) < 0.01) return
    told = progress
    answer({ progress })
  }
}
