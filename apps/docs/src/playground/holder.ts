import type { Point } from '@bayesblocks/core'
import { useData } from 'vitepress'
import { onMounted, onUnmounted, ref, watchPostEffect } from 'vue'
import type { Screen } from './draw'
import { describeError } from './protocol'
import type { Store } from './state'

/** A drag of fewer pixels than this is a click. */
export const LEAST_DRAG = 6

/**
 * The element that holds a figure, which is drawn again whenever what `draw` reads has changed. A
 * failure leaves it empty and is told to the store; if `draw` gives nothing, the last figure stays.
 * The corners of a drag are in the figure's own pixels.
 */
export function useHolder<F extends SVGSVGElement>(
  store: Store,
  draw: (screen: Screen) => F | undefined,
  onDragged: (figure: F, from: Point, to: Point) => void,
) {
  const { isDark } = useData()
  const holder = ref<HTMLElement>()
  const width = ref(0)
  /** The top left and bottom right corners of the drag under way, on the screen. */
  const drag = ref<[from: Point, to: Point]>()
  let figure: F | undefined

  const observer = new ResizeObserver(([{ contentRect }]) => {
    requestAnimationFrame(() => (width.value = Math.max(Math.floor(contentRect.width), 280)))
  })
  onMounted(() => holder.value && observer.observe(holder.value))
  onUnmounted(() => {
    observer.disconnect()
    store.drawn()
  })

  watchPostEffect(() => {
    if (!width.value) return
    try {
      figure = draw({ width: width.value, dark: isDark.value, tips: true }) ?? figure
      store.drawn()
    } catch (error) {
      figure = undefined
      store.drawn(describeError(error))
    }
    holder.value?.replaceChildren(figure ?? '')
  })

  /** Follows the pointer on the window, since to capture it would hide it from the tips. */
  function startDrag(down: PointerEvent) {
    if (down.button !== 0 || !figure) return
    const box = figure.getBoundingClientRect()
    const scale = figure.viewBox.baseVal.width / box.width
    const cornersTo = (event: PointerEvent): [Point, Point] => {
      const corner = (pick: (a: number, b: number) => number): Point => [
        Math.min(Math.max(pick(down.clientX, event.clientX) - box.left, 0), box.width),
        Math.min(Math.max(pick(down.clientY, event.clientY) - box.top, 0), box.height),
      ]
      return [corner(Math.min), corner(Math.max)]
    }
    const dragging = new AbortController()
    const end = (event: PointerEvent) => {
      dragging.abort()
      drag.value = undefined
      const [from, to] = cornersTo(event).map(([x, y]): Point => [scale * x, scale * y])
      if (event.type === 'pointerup' && figure) onDragged(figure, from, to)
    }
    const { signal } = dragging
    addEventListener('pointermove', (event) => (drag.value = cornersTo(event)), { signal })
    addEventListener('pointerup', end, { signal })
    addEventListener('pointercancel', end, { signal })
  }

  /** The attributes of the element around the holder, for a figure that zooms by drags and keys. */
  const zoomable = (onKeydown: (event: KeyboardEvent) => void, reset: () => void) => ({
    tabindex: 0,
    role: 'application',
    'aria-label': 'Zoomable figure',
    'aria-describedby': 'playground-keys',
    onKeydown,
    onPointerdownCapture: startDrag,
    onDblclick: reset,
  })

  return { holder, shown: () => figure, drag, zoomable }
}
