import { InputError, type Interval, shownZero } from '@bayesblocks/core'
import { defineComponent, h } from 'vue'
import { drawReport } from './draw'
import { button, required } from './elements'
import { LEAST_DRAG, useHolder } from './holder'
import { showError } from './message'
import type { Store, TimeResult } from './state'
import { asText, between, betweenLogs, confine, drawnPart } from './zoom'

/** Each move's keys, and the shares of the present axis that it leads to. */
const MOVES = [
  { name: 'Zoom in', sign: '+', keys: ['+', '=', 'ArrowUp'], from: 0.25, to: 0.75 },
  { name: 'Zoom out', sign: '−', keys: ['-', 'ArrowDown'], from: -0.5, to: 1.5 },
  { name: 'Earlier', sign: '←', keys: ['ArrowLeft'], from: -0.25, to: 0.75 },
  { name: 'Later', sign: '→', keys: ['ArrowRight'], from: 0.25, to: 1.25 },
]

/** The figure, which zooms by dragging, by buttons and by keys. */
export const Chart = defineComponent({
  props: { store: required<Store>(), result: required<TimeResult>() },
  setup(props) {
    const { state, look } = props.store
    const { holder, shown, drag, zoomable } = useHolder(
      props.store,
      (screen) => {
        if (state.binningError) throw new InputError(state.binningError)
        const { rebinning, view } = state
        if (rebinning && !props.result.curve) return undefined
        return drawReport(props.result, view, { ...screen, rebinning })
      },
      ({ timeAt }, [from], [to]) => {
        if (!timeAt || to - from < LEAST_DRAG) return
        const [start, stop] = [timeAt(from), timeAt(to)]
        if (start < stop) zoom({ start, stop })
      },
    )

    function zoom(range?: Interval) {
      const part = range && confine(range, props.result.report.input)
      look({ plotRange: part ? asText(part) : hasBurst() ? 'all' : '' })
    }

    function hasBurst() {
      const { report } = props.result
      return report.command === 'pulses' && report.episodes.length > 0
    }

    function move({ from, to }: (typeof MOVES)[number]) {
      const figure = shown()
      // A view that cannot be drawn can still be left.
      if (!figure?.timeAt) return zoom()
      const { report, curve } = props.result
      const { input } = report
      const axis = { start: figure.timeAt(0), stop: figure.timeAt(Infinity) }
      if (from > 0 && to < 1) zoom(drawnPart(figure.timeAt, figure.viewBox.baseVal.width, from, to))
      else if (!(state.view.plotLog || curve?.log)?.includes('x')) zoom(between(axis, from, to))
      else {
        const zero = shownZero(input) === input.triggerTime ? shownZero(input) : 0
        zoom(betweenLogs(axis, from, to, zero, input))
      }
    }

    function onKeydown(event: KeyboardEvent) {
      const chosen = MOVES.find(({ keys }) => keys.includes(event.key))
      if (event.ctrlKey || event.metaKey || event.altKey || !(chosen || event.key === '0')) return
      event.preventDefault()
      if (chosen) move(chosen)
      else zoom()
    }

    return () => {
      const zooms = props.result.report.command !== 'limits'
      const [from, to] = (zooms && drag.value?.map(([x]) => x)) || [0, 0]
      const zooming = zoomable(onKeydown, () => zoom())
      return h('section', { class: 'chart', 'aria-label': 'Figure' }, [
        zooms &&
          h('div', { class: 'row' }, [
            ...MOVES.map((one) =>
              button(one.sign, () => move(one), { 'aria-label': one.name, title: one.name }),
            ),
            button('Reset zoom', () => zoom()),
            hasBurst() && button('Zoom to burst', () => look({ plotRange: '' })),
          ]),
        showError(state.drawingError),
        h('div', { class: 'figure', 'aria-busy': state.rebinning, ...(zooms && zooming) }, [
          h('div', { ref: holder }),
          to - from >= LEAST_DRAG &&
            h('div', { class: 'brush', style: { left: `${from}px`, width: `${to - from}px` } }),
        ]),
        zooms &&
          h(
            'p',
            { id: 'playground-keys', class: 'note' },
            'Point for numbers; drag across to zoom. With the figure in focus, + and − zoom, ← and → move, and 0 resets.',
          ),
      ])
    }
  },
})
