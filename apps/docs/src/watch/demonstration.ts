import { defineComponent, h, onUnmounted, ref, shallowRef } from 'vue'
import { button } from '../playground/elements'
import { drawChart } from './chart'
import { BIN, createStream } from './stream'

const IN_BURST = 'In a burst: until a quiet spell ends it, a new pulse counts as part of it.'

const rounded = (_: string, value: unknown) =>
  typeof value === 'number' ? Number(value.toFixed(3)) : value

export default defineComponent(() => {
  const sigma = ref(6)
  const stream = createStream(sigma.value)
  const shown = shallowRef({ ...stream.state })
  const timer = ref<ReturnType<typeof setInterval>>()

  function start(): void {
    timer.value ??= setInterval(() => {
      stream.step()
      shown.value = { ...stream.state }
    }, 1000 * BIN)
  }

  function pause(): void {
    clearInterval(timer.value)
    timer.value = undefined
  }

  function inject(): void {
    stream.inject()
    start()
  }

  function onInput(event: Event): void {
    sigma.value = Number((event.target as HTMLInputElement).value)
    stream.setThreshold(sigma.value)
  }

  onUnmounted(pause)
  return () => {
    const lines = shown.value.alerts.slice(-4).map((alert) => JSON.stringify(alert, rounded))
    const slider = { type: 'range', min: 3, max: 10, step: 0.5, value: sigma.value, onInput }
    return h('div', { class: 'demonstration' }, [
      h('div', { class: 'controls' }, [
        timer.value === undefined ? button('Start', start) : button('Pause', pause),
        button('Inject a burst', inject),
        h('label', ['Threshold', h('input', slider), `${sigma.value}σ`]),
      ]),
      drawChart(shown.value),
      h('p', { role: 'status' }, shown.value.inBurst ? IN_BURST : 'Ready for a burst.'),
      h('pre', { role: 'log' }, lines.join('\n') || 'No alert yet.'),
    ])
  }
})
