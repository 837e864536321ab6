import { countOf, significant } from '@bayesblocks/common/text/numbers'
import { describeFalseAlarms, markedStep } from '@bayesblocks/common/text/path'
import type { PathStep, PulsesReport, SegmentReport } from '@bayesblocks/core'
import { defineComponent, h, onUnmounted, shallowReactive, watch } from 'vue'
import { button, required } from './elements'
import { showMessage } from './message'
import type { Job } from './protocol'
import { createRunner } from './runner'
import { givenOptions, type Settings } from './settings'
import type { Result, Store } from './state'

type BlocksResult = { job: Job; report: SegmentReport | PulsesReport }

export function canSlide(result: Result): result is BlocksResult {
  const { command, method } = result.report
  return (command === 'segment' || command === 'pulses') && method.name === 'optimal'
}

/** With more cells times blocks than this, or with slopes, the path is sought only when asked for. */
const QUICK = 5e6

/** What the slider sets, and what would show it only a part of the path. */
const APART = { falseAlarm: '', penalty: '', blocks: '', minPenalty: '', maxPenalty: '' }

/** A number well within a range, in as few digits as will do. */
function within(low: number, high: number): string {
  const middle = Math.sqrt(low * high)
  const texts = [1, 2, 3, 4, 6, 9, 15].map((digits) => significant(middle, digits))
  return texts.find((text) => Math.abs(Number(text) - middle) <= (middle - low) / 2) ?? `${middle}`
}

/** The settings that give a step: its false-alarm rate, where that is sure to, and else its penalty. */
function settingsOf(step: PathStep): Settings {
  const { falseAlarmLow: low, falseAlarmHigh: high, slopes } = step
  return high > 1.2 * low && slopes === undefined
    ? { falseAlarm: within(low, high), penalty: '', blocks: '' }
    : { falseAlarm: '', penalty: within(step.penaltyLow, step.penaltyHigh), blocks: '' }
}

/** Moves the false-alarm rate along the path, a partition at each notch. It has a worker of its own. */
export const Slider = defineComponent({
  props: { store: required<Store>(), result: required<BlocksResult>() },
  setup(props) {
    const runner = createRunner()
    const state = shallowReactive<{
      path?: PathStep[]
      /** How far the search is, while it runs. */
      progress?: number
      error?: string
      held?: number
    }>({})

    function pathJob(): Job {
      const { job, report } = props.result
      // Beside pulses, `background` is no model to find changes against.
      const unmodelled = report.command === 'pulses' && { background: '' }
      return { ...job, settings: { ...job.settings, ...APART, ...unmodelled, command: 'path' } }
    }
    function stop() {
      runner.stop()
      state.progress = undefined
    }
    function seek() {
      state.progress = 0
      runner.run(pathJob(), (answer) => {
        if ('report' in answer && answer.report.command === 'path') state.path = answer.report.path
        else if ('error' in answer || 'progress' in answer) Object.assign(state, answer)
        // An idle worker would hold a second copy of the data.
        if (!runner.busy) stop()
      })
    }
    watch(
      () => {
        const { sources, off, settings } = pathJob()
        return JSON.stringify([sources[0].id, off?.id, givenOptions(settings)])
      },
      () => {
        stop()
        Object.assign(state, { path: undefined, error: undefined, held: undefined })
        const { input, blocks, method } = props.result.report
        if (input.cells * blocks.length <= QUICK && !('shape' in method)) seek()
      },
      { immediate: true },
    )
    watch(
      () => props.result.report,
      () => {
        state.held = undefined
      },
    )
    onUnmounted(runner.stop)

    return () => {
      const { path, progress, error, held } = state
      if (error) return h('p', { class: 'slider' }, h('span', ['No slider: ', showMessage(error)]))
      if (progress !== undefined) {
        return h('p', { class: 'slider' }, [
          `Finding the blocks at every rate… ${Math.round(100 * progress)}%`,
          button('Stop', stop),
        ])
      }
      if (!path) return h('p', { class: 'slider' }, [button('Slide through the rates', seek)])
      const { blocks } = props.result.report
      const shown = held ?? markedStep({ path, blocks })
      const nearest = path.filter(({ count }) => count <= blocks.length).length - 1
      const text =
        shown < 0
          ? `${countOf(blocks.length, 'block')}, off the slider`
          : `${countOf(path[shown].count, 'block')}, false alarm ${describeFalseAlarms(path[shown])}`
      const onInput = (event: Event) => {
        state.held = (event.target as HTMLInputElement).valueAsNumber
        props.store.slide(settingsOf(path[state.held]))
      }
      return h('p', { class: 'slider' }, [
        h('input', {
          type: 'range',
          max: path.length - 1,
          value: shown < 0 ? nearest : shown,
          disabled: path.length < 2,
          'aria-label': 'Step of the path',
          'aria-valuetext': text,
          onInput,
        }),
        h('span', text),
      ])
    }
  },
})
