import { countOf, significant } from '@bayesblocks/common/text/numbers'
import { describeFalseAlarms, markedStep } from '@bayesblocks/common/text/path'
import type { PathStep } from '@bayesblocks/core'
import { defineComponent, h, onUnmounted, shallowReactive, watch } from 'vue'
import { button, required } from './elements'
import type { Job } from './protocol'
import { createRunner } from './runner'
import type { Settings } from './settings'
import type { BlocksResult, Store } from './state'

/** With more cells times blocks than this, or with slopes, the path is sought only when asked for. */
const QUICK = 5e6

/** What the slider sets, and what only the other commands take. */
const APART = { falseAlarm: '', penalty: '', blocks: '', command: '' }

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
    const state = shallowReactive<{ path?: PathStep[]; note?: string; held?: number }>({})
    const jobOf = ({ job }: BlocksResult): Job => ({
      ...job,
      settings: { ...job.settings, ...APART },
    })

    function seek() {
      state.note = 'Finding the blocks at every rate…'
      const job = jobOf(props.result)
      // Beside pulses, `background` is no model to find changes against.
      if (props.result.report.command === 'pulses') job.settings.background = ''
      runner.run({ ...job, wantsPath: true }, (answer) => {
        if ('path' in answer) state.path = answer.path
        else if ('error' in answer) state.note = answer.error
        // An idle worker would hold a second copy of the data.
        if (!runner.busy) runner.stop()
      })
    }
    watch(
      () => {
        const { source, off, settings } = jobOf(props.result)
        const modelled = props.result.report.command === 'segment' && !!settings.background
        return JSON.stringify([source.id, off?.id, modelled, Object.entries(settings).sort()])
      },
      () => {
        if (runner.busy) runner.stop()
        Object.assign(state, { path: undefined, note: undefined, held: undefined })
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
      const { path, note, held } = state
      if (!path)
        return h('p', { class: 'slider' }, note ?? [button('Slide through the rates', seek)])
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
