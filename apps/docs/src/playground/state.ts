import type { Inspection } from '@bayesblocks/analysis'
import {
  InputError,
  type LightCurve,
  type MapReport,
  type MapScene,
  type Report,
} from '@bayesblocks/core'
import { shallowReactive, watch } from 'vue'
import { EXAMPLES, type Opening } from './examples'
import { figureOptions, type View } from './figure-options'
import { describeError, type Job } from './protocol'
import { createRunner } from './runner'
import { type FieldName, isOfFigure, type Settings } from './settings'

/** A report with what it was made from. The data to draw under it come later, or not at all. */
export interface TimeResult {
  job: Job
  report: Report
  curve?: LightCurve
}

export interface MapResult {
  job: Job
  report: MapReport
  scene: MapScene
}

export type Result = TimeResult | MapResult

interface State extends Pick<Job, 'sources' | 'off' | 'settings'> {
  phase: 'working' | 'done' | 'failed' | 'cancelled'
  view: View
  /** Whether the data for the view are still being binned. */
  rebinning: boolean
  inspection?: Inspection
  /** While working, the result before, if it is of the same file. */
  result?: Result
  progress?: number
  error?: string
  /** Why the data could not be binned for the view. The result stands. */
  binningError?: string
  /** Why the figure could not be drawn. Likewise. */
  drawingError?: string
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
  /** What the last result of these data spanned. It outlives a refusal, as the zoom does. */
  let extent: string | undefined

  function analyse(isNew = false) {
    const job = { sources: state.sources, off: state.off, settings: state.settings }
    update({ phase: 'working', progress: undefined, error: undefined, rebinning: false })
    runner.run({ ...job, isNew }, (answer) => {
      if ('error' in answer) update({ ...answer, phase: 'failed', result: undefined })
      else if ('inspection' in answer || 'progress' in answer) update(answer)
      else if ('suits' in answer) set('command', answer.suits)
      else if ('report' in answer) finish({ job, ...answer })
    })
  }

  function finish(result: Result) {
    const moved = extent !== undefined && extent !== extentOf(result)
    extent = extentOf(result)
    const view = moved ? { ...state.view, plotRange: '', part: undefined } : state.view
    update({ phase: 'done', result, view })
    rebin()
  }

  /** Bins the data for the view. Views that pass while the worker is busy are skipped. */
  function rebin() {
    const { result, view } = state
    if (!result || runner.busy) return
    update({ rebinning: false, binningError: undefined })
    if ('scene' in result || result.report.command === 'limits') return
    try {
      const { range, log } = figureOptions(result.report.command, view)
      state.rebinning = true
      runner.run({ view: { range, log } }, (answer) => {
        state.rebinning = false
        if (view !== state.view) rebin()
        else if ('curve' in answer) state.result = { ...result, ...answer }
        else if ('error' in answer) state.binningError = answer.error
      })
    } catch (error) {
      update({ rebinning: false, binningError: describeError(error) })
    }
  }

  function start({ sources, settings }: Opening) {
    extent = undefined
    // A worker that already holds a source would not describe it again.
    update({ sources: sources.map((source) => ({ ...source, id: ++opened })), settings })
    update({ off: undefined, inspection: undefined, result: undefined, view: {} })
    analyse(sources[0].kind !== 'simulated')
  }

  function look(view: View) {
    state.view = { ...state.view, part: undefined, ...view }
    rebin()
  }

  function set(name: FieldName, text: string) {
    if (isOfFigure(name)) {
      return look({ [name]: text, ...(name !== 'plotRange' && { part: state.view.part }) })
    }
    const freed = name in slid && { falseAlarm: '', penalty: '' }
    if (freed) slid = {}
    state.settings = { ...state.settings, ...freed, [name]: text }
    analyse()
  }

  return {
    state: state as Readonly<State>,
    analyse: () => analyse(),
    start,
    /** Several files open as the channels of one burst. */
    open(kind: 'file' | 'pasted', files: File[]) {
      const sources = files.map((blob) => ({ id: 0, kind, name: blob.name, blob }))
      start({ sources, settings: files.length > 1 ? { joint: 'on' } : {} })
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
    look,
    /**
     * The result and the view, once the data are binned for it.
     * @throws InputError when they cannot be.
     */
    async binned(): Promise<[Result, View]> {
      while (state.rebinning) {
        await new Promise((wake) => watch(() => state.rebinning, wake, { once: true }))
      }
      const { result, view, binningError, phase } = state
      if (result && phase === 'done' && !binningError) return [result, view]
      throw new InputError(binningError ?? 'The result has changed; save the figure again.')
    },
    /** Records how the last drawing ended. */
    drawn(drawingError?: string) {
      update({ drawingError })
    },
    cancel() {
      runner.stop()
      update({ phase: 'cancelled', result: undefined, rebinning: false })
    },
  }
}

/** What a result's figure spans. A zoom is kept for as long as that stays the same. */
function extentOf(result: Result): string {
  if ('scene' in result) return JSON.stringify([result.scene.coordinates, result.scene.window])
  return JSON.stringify([result.report.input.start, result.report.input.stop])
}
