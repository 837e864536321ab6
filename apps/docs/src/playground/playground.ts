import { defineComponent, h, onMounted, onUnmounted } from 'vue'
import { Chart } from './chart'
import { Chooser } from './chooser'
import { Controls } from './controls'
import { EXAMPLES } from './examples'
import { MapChart } from './map-chart'
import { Numbers } from './numbers'
import { Slider } from './slider'
import { createStore } from './state'
import { showStatus, showWarnings } from './status'
import { Takeaway } from './takeaway'

/** The playground. It opens on the simulated burst. */
export default defineComponent(() => {
  const store = createStore()
  onMounted(() => store.start(EXAMPLES[0]))
  onUnmounted(store.cancel)

  // A component of its own, so that progress redraws nothing else.
  const Status = () => showStatus(store)

  return () => {
    const { result, view, phase } = store.state
    return h('div', { class: 'workbench', 'data-phase': phase }, [
      h(Chooser, { store }),
      h(Controls, { store }),
      h('div', { class: 'outcome' }, [
        h(Status),
        result &&
          'curve' in result &&
          result.report.method.name === 'optimal' &&
          h(Slider, { store, result }),
        result &&
          h('div', { class: 'result', inert: phase === 'working' }, [
            'scene' in result ? h(MapChart, { store, result }) : h(Chart, { store, result }),
            showWarnings(result.report),
            h(Takeaway, { result, view }),
            h(Numbers, { report: result.report }),
          ]),
      ]),
    ])
  }
})
