import type { Point } from '@bayesblocks/core'
import { onMounted, onUnmounted, ref } from 'vue'

/** A drag of fewer pixels than this is a click. */
export const LEAST_DRAG = 6

/** The element that holds a figure, with its width and the drag across it, in its pixels. */
export function useHolder(onDragged: (from: Point, to: Point) => void) {
  const holder = ref<HTMLElement>()
  const width = ref(0)
  /** The top left and bottom right corners of the drag under way. */
  const drag = ref<[from: Point, to: Point]>()

  const observer = new ResizeObserver(([{ contentRect }]) => {
    requestAnimationFrame(() => (width.value = Math.max(Math.floor(contentRect.width), 280)))
  })
  onMounted(() => holder.value && observer.observe(holder.value))
  onUnmounted(() => observer.disconnect())

  /** Follows the pointer on the window, since to capture it would hide it from the tips. */
  function startDrag(down: PointerEvent) {
    if (down.button !== 0 || !holder.value) return
    const box = holder.value.getBoundingClientRect()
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
      const scale = width.value / box.width
      const [from, to] = cornersTo(event).map(([x, y]): Point => [scale * x, scale * y])
      if (event.type === 'pointerup') onDragged(from, to)
    }
    const { signal } = dragging
    addEventListener('pointermove', (event) => (drag.value = cornersTo(event)), { signal })
    addEventListener('pointerup', end, { signal })
    addEventListener('pointercancel', end, { signal })
  }

  return { holder, width, drag, startDrag }
}
