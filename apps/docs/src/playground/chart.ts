import { defaultRange, type Interval } from '@bayesblocks/core'
import { type Figure, plotReport } from '@bayesblocks/plot'
import { useData } from 'vitepress'
import { defineComponent, h, ref, watchPostEffect } from 'vue'
import { button, required, select } from './elements'
import { LEAST_DRAG, useHolder } from './holder'
import { showMessage } from './message'
import { describeError } from './protocol'
import type { BlocksResult, Store, View } from './state'
import { between, confine } from './zoom'

/** Each move's keys, and the shares of the present axis that it leads to. */
const MOVES = [
  { name: 'Zoom in', sign: '+', keys: ['+', '=', 'ArrowUp'], from: 0.25, to: 0.75 },
  { name: 'Zoom out', sign: '−', keys: ['-', 'ArrowDown'], from: -0.5, to: 1.5 },
  { name: 'Earlier', sign: '←', keys: ['ArrowLeft'], from: -0.25, to: 0.75 },
  { name: 'Later', sign: '→', keys: ['ArrowRight'], from: 0.25, to: 1.25 },
]

const AXES: [string, string][] = [
  ['', 'Automatic axes'],
  ['none', 'Linear axes'],
  ['y', 'Log height'],
  ['x', 'Log time'],
  ['xy', 'Log both'],
]

/** The figure, which zooms by dragging, by buttons and by keys. */
export const Chart = defineComponent({
  props: { store: required<Store>(), result: required<BlocksResult>() },
  setup(props) {
    const { state, look } = props.store
    const { isDark } = useData()
    const problem = ref<string>()
    let figure: Figure | undefined
    const { holder, width, drag, startDrag } = useHolder(([from], [to]) => {
      if (!figure?.timeAt || to - from < LEAST_DRAG) return
      const [start, stop] = [figure.timeAt(from), figure.timeAt(to)]
      if (start < stop) zoom({ start, stop })
    })

    watchPostEffect(() => {
      const { report, curve } = props.result
      if (!width.value) return
      const { log, range = defaultRange(report, log) } = state.view
      try {
        figure = plotReport(report, {
          curve,
          range,
          log,
          width: width.value,
          dark: isDark.value,
          tips: true,
        })
        problem.value = undefined
      } catch (error) {
        figure = undefined
        problem.value = describeError(error)
      }
      holder.value?.replaceChildren(figure ?? '')
    })

    const zoom = (range?: Interval) =>
      look({ range: (range && confine(range, props.result.report.input)) ?? 'all' })

    function move({ from, to }: (typeof MOVES)[number]) {
      // A view that cannot be drawn can still be left.
      if (!figure?.timeAt) return zoom()
      const axis = { start: figure.timeAt(0), stop: figure.timeAt(width.value) }
      zoom(between(axis, from, to, !!state.view.log?.includes('x')))
    }

    function onKeydown(event: KeyboardEvent) {
      const chosen = MOVES.find(({ keys }) => keys.includes(event.key))
      if (event.ctrlKey || event.metaKey || event.altKey || !(chosen || event.key === '0')) return
      event.preventDefault()
      if (chosen) move(chosen)
      else zoom()
    }

    return () => {
      const { report } = props.result
      const burst = report.command === 'pulses' && report.episodes.length > 0
      const chooseAxes = (log: string) => look({ log: (log || undefined) as View['log'] })
      const [from, to] = drag.value?.map(([x]) => x) ?? [0, 0]
      return h('section', { class: 'chart', 'aria-label': 'Figure' }, [
        h('div', { class: 'row' }, [
          ...MOVES.map((one) =>
            button(one.sign, () => move(one), { 'aria-label': one.name, title: one.name }),
          ),
          button('Reset zoom', () => zoom()),
          burst && button('Zoom to burst', () => zoom(defaultRange(report))),
          select(AXES, state.view.log ?? '', chooseAxes, { 'aria-label': 'Axes' }),
        ]),
        problem.value && h('p', { role: 'alert', class: 'error' }, showMessage(problem.value)),
        h(
          'div',
          {
            class: 'figure',
            tabindex: 0,
            role: 'application',
            'aria-label': 'Zoomable figure',
            'aria-describedby': 'playground-keys',
            'aria-busy': state.rebinning,
            onKeydown,
            onPointerdownCapture: startDrag,
            onDblclick: () => zoom(),
          },
          [
            h('div', { ref: holder }),
            to - from >= LEAST_DRAG &&
              h('div', { class: 'brush', style: { left: `${from}px`, width: `${to - from}px` } }),
          ],
        ),
        h(
          'p',
          { id: 'playground-keys', class: 'note' },
          'Point for numbers; drag across to zoom. With the figure in focus, + and − zoom, ← and → move, and 0 resets.',
        ),
      ])
    }
  },
})
