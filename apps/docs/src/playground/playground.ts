import { defineComponent, h, onMounted, onUnmounted, type VNode } from 'vue'
import { Chart } from './chart'
import { Chooser } from './chooser'
import { Controls } from './controls'
import { EXAMPLES } from './examples'
import { showElsewhere, showInspection } from './extras'
import { Guard } from './guard'
import { MapChart } from './map-chart'
import { Numbers } from './numbers'
import { canSlide, Slider } from './slider'
import { createStore, type Result } from './state'
import { showStatus, showWarnings } from './status'
import { Takeaway } from './takeaway'

/** The playground. It opens on the simulated burst. */
export default defineComponent(() => {
  const store = createStore()
  const { state } = store
  onMounted(() => store.start(EXAMPLES[0]))
  onUnmounted(store.cancel)

  // Components of their own, so that each is redrawn, and can fail, alone.
  const Status = () => showStatus(store)
  const Warnings = () => state.result && showWarnings(state.result.report)
  const Inspection = () => showInspection(store)
  const Elsewhere = () => showElsewhere(store)

  const guarded = (of: object, part: () => VNode) => h(Guard, { of }, part)

  const showResult = (result: Result) =>
    h(
      'div',
      { class: 'result', inert: state.phase === 'working' },
      [
        () => ('scene' in result ? h(MapChart, { store, result }) : h(Chart, { store, result })),
        () => h(Warnings),
        () => h(Takeaway, { store, result }),
        () => h(Numbers, { report: result.report }),
      ].map((part) => guarded(result.report, part)),
    )

  return () => {
    const { result, phase, inspection } = state
    return h('div', { class: 'workbench', 'data-phase': phase }, [
      h(Chooser, { store }),
      h(Controls, { store }),
      h('div', { class: 'outcome' }, [
        h(Status),
        result && canSlide(result) && guarded(result.report, () => h(Slider, { store, result })),
        result && showResult(result),
        inspection && guarded(inspection, () => h(Inspection)),
        h(Elsewhere),
      ]),
    ])
  }
})
