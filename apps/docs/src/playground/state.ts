import type { Inspection } from '@bayesblocks/analysis'
import type { LightCurve, MapReport, MapScene } from '@bayesblocks/core'
import type { MapRange, PlotOptions } from '@bayesblocks/plot'
import { shallowReactive } from 'vue'
import { EXAMPLES } from './examples'
import type { BlocksReport, Job } from './protocol'
import { createRunner } from './runner'
import type { FieldName, Settings } from './settings'

/** How a figure is zoomed. `part` is for a map, and the others for an axis of time. */
export type View = Pick<PlotOptions, 'range' | 'log'> & { part?: MapRange }

/** A report with what it was made from, and the data to draw under it. */
export interface BlocksResult {
  job: Job
  report: BlocksReport
  curve: LightCurve
}

export interface MapResult {
  job: Job
  report: MapReport
  scene: MapScene
}

export type Result = BlocksResult | MapResult

interface State extends Pick<Job, 'source' | 'off' | 'settings'> {
  phase: 'working' | 'done' | 'failed' | 'cancelled'
  view: View
  /** Whether the data under the figure are still those of an earlier view. */
  rebinning: boolean
  inspection?: Inspection
  /** While working, the result before, if it is of the same file. */
  result?: Result
  progress?: number
  error?: string
}

export type Store = ReturnType<typeof createStore>

/** All that the page shows, and the ways to change it. */
export function createStore() {
  const state = shallowReactive<State>({
    ...EXAMPLES[0],
    phase: 'working',
    view: {},
    rebinning: false,
  })
  const runner = createRunner()
  const update = (change: Partial<State>) => Object.assign(state, change)
  let opened = 0
  /** What the slider set last. It gives way to a threshold that is typed. */
  let slid: Settings = {}

  function analyse(isNew = false) {
    const job = { source: state.source, off: state.off, settings: state.settings }
    update({ phase: 'working', progress: undefined, error: undefined, rebinning: false })
    runner.run({ ...job, isNew }, (answer) => {
      if ('error' in answer) update({ ...answer, phase: 'failed', result: undefined })
      else if ('inspection' in answer || 'progress' in answer) update(answer)
      else if ('suits' in answer) set('command', answer.suits)
      else if ('scene' in answer) finish({ job, ...answer })
      else if ('curve' in answer && answer.report)
        finish({ job, report: answer.report, curve: answer.curve })
    })
  }

  function finish(result: Result) {
    const kept = state.result && extentOf(state.result) === extentOf(result)
    update({ phase: 'done', result, view: kept ? state.view : { log: state.view.log } })
    if (state.view.range || state.view.log) rebin()
  }

  /** Bins the data for the view. Views that pass while the worker is busy are skipped. */
  function rebin() {
    const { result, view } = state
    if (!result || 'scene' in result || runner.busy) return
    state.rebinning = true
    runner.run(
      { ...result.job, view: { range: view.range, log: view.log, report: result.report } },
      (answer) => {
        if (runner.busy) return
        state.rebinning = false
        if (view !== state.view) rebin()
        else if ('curve' in answer) state.result = { ...result, curve: answer.curve }
        else if ('error' in answer) update({ ...answer, phase: 'failed', result: undefined })
      },
    )
  }

  function start(job: Pick<Job, 'source' | 'settings'>) {
    // A worker that already holds this source would not describe it again.
    const source = { ...job.source, id: ++opened }
    update({ ...job, source, off: undefined, inspection: undefined, result: undefined, view: {} })
    analyse(source.kind !== 'simulated')
  }

  function set(name: FieldName, text: string) {
    const freed = name in slid && { falseAlarm: '', penalty: '' }
    if (freed) slid = {}
    state.settings = { ...state.settings, ...freed, [name]: text }
    analyse()
  }

  return {
    state: state as Readonly<State>,
    analyse: () => analyse(),
    start,
    open(kind: 'file' | 'pasted', name: string, blob: Blob) {
      start({ source: { id: 0, kind, name, blob }, settings: {} })
    },
    set,
    slide(settings: Settings) {
      slid = settings
      state.settings = { ...state.settings, ...settings }
      analyse()
    },
    openOff(file?: File) {
      const name = file?.name.replace(/^-/, './-') ?? ''
      const off = file && ({ id: ++opened, kind: 'file', name, blob: file } as const)
      update({ off, settings: { ...state.settings, off: name } })
      analyse()
    },
    look(view: View) {
      state.view = { ...state.view, ...view }
      rebin()
    },
    cancel() {
      runner.stop()
      update({ phase: 'cancelled', result: undefined })
    },
  }
}

/** What a result's figure spans. A zoom is kept for as long as that stays the same. */
function extentOf(result: Result): string {
  if ('scene' in result) return JSON.stringify([result.scene.coordinates, result.scene.window])
  return JSON.stringify([result.report.input.start, result.report.input.stop])
}
