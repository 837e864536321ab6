import type { Point } from '@bayesblocks/core'
import { defineComponent, h } from 'vue'
import { drawMap } from './draw'
import { button, required } from './elements'
import { LEAST_DRAG, useHolder } from './holder'
import { showError } from './message'
import type { MapResult, Store } from './state'
import { asText, between, confine } from './zoom'

/** Each move's keys, and the shares of the frame, rightwards and downwards, that it leads to. */
const MOVES = [
  { name: 'Zoom in', sign: '+', keys: ['+', '='], x: [0.25, 0.75], y: [0.25, 0.75] },
  { name: 'Zoom out', sign: '−', keys: ['-'], x: [-0.5, 1.5], y: [-0.5, 1.5] },
  { name: 'Left', sign: '←', keys: ['ArrowLeft'], x: [-0.25, 0.75], y: [0, 1] },
  { name: 'Right', sign: '→', keys: ['ArrowRight'], x: [0.25, 1.25], y: [0, 1] },
  { name: 'Up', sign: '↑', keys: ['ArrowUp'], x: [0, 1], y: [-0.25, 0.75] },
  { name: 'Down', sign: '↓', keys: ['ArrowDown'], x: [0, 1], y: [0.25, 1.25] },
]

/** The figure of a map, which zooms by dragging, by buttons and by keys. */
export const MapChart = defineComponent({
  props: { store: required<Store>(), result: required<MapResult>() },
  setup(props) {
    const { state, look } = props.store
    const { holder, shown, drag, zoomable } = useHolder(
      props.store,
      (screen) => drawMap(props.result, state.view, screen),
      ({ pointAt }, from, to) => {
        const [a, b] = [pointAt(from), pointAt(to)]
        if (isBox(from, to) && a[0] !== b[0] && a[1] !== b[1]) zoom([a[0], b[0]], [a[1], b[1]])
      },
    )

    const reset = () => look({ plotRange: '' })

    /** Shows the box between these ends, moved into the window. */
    function zoom(...ends: [x: number[], y: number[]]) {
      const span = (values: number[]) => ({
        start: values.reduce((a, b) => Math.min(a, b)),
        stop: values.reduce((a, b) => Math.max(a, b)),
      })
      const wholes = [0, 1].map((axis) => span(props.result.scene.window.map((at) => at[axis])))
      const parts = wholes.map((whole, axis) => confine(span(ends[axis]), whole))
      const [x, y] = parts.map((part, axis) => part ?? wholes[axis])
      if (!parts.some(Boolean)) reset()
      else if (props.result.scene.coordinates.kind === 'sky') {
        look({ plotRange: '', part: { x: [x.start, x.stop], y: [y.start, y.stop] } })
      } else look({ plotRange: `${asText(x)},${asText(y)}` })
    }

    function move({ x, y }: (typeof MOVES)[number]) {
      const figure = shown()
      if (!figure) return reset()
      const [first, last] = [figure.pointAt([0, 0]), figure.pointAt([Infinity, Infinity])]
      const along = (axis: number, [from, to]: number[]) =>
        Object.values(between({ start: first[axis], stop: last[axis] }, from, to))
      zoom(along(0, x), along(1, y))
    }

    function onKeydown(event: KeyboardEvent) {
      const chosen = MOVES.find(({ keys }) => keys.includes(event.key))
      if (event.ctrlKey || event.metaKey || event.altKey || !(chosen || event.key === '0')) return
      event.preventDefault()
      if (chosen) move(chosen)
      else reset()
    }

    return () =>
      h('section', { class: 'chart', 'aria-label': 'Figure' }, [
        h('div', { class: 'row' }, [
          ...MOVES.map((one) =>
            button(one.sign, () => move(one), { 'aria-label': one.name, title: one.name }),
          ),
          button('Reset zoom', reset),
        ]),
        showError(state.drawingError),
        h('div', { class: 'figure', ...zoomable(onKeydown, reset) }, [
          h('div', { ref: holder }),
          drag.value && isBox(...drag.value) && brush(...drag.value),
        ]),
        h(
          'p',
          { id: 'playground-keys', class: 'note' },
          'Point at a region for its numbers; drag a box to zoom. With the figure in focus, + and − zoom, the arrows move, and 0 resets.',
        ),
      ])
  },
})

function isBox(from: Point, to: Point): boolean {
  return Math.min(to[0] - from[0], to[1] - from[1]) >= LEAST_DRAG
}

function brush([left, top]: Point, [right, bottom]: Point) {
  const style = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`
  return h('div', { class: 'brush box', style })
}
