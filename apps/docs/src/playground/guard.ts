import { defineComponent, onErrorCaptured, ref, watch } from 'vue'
import { required } from './elements'
import { showError } from './message'
import { describeError } from './protocol'

/** Keeps a failure within one part of the page, and says so there until `of` is another. */
export const Guard = defineComponent({
  props: { of: required<object>() },
  setup(props, { slots }) {
    const problem = ref<string>()
    onErrorCaptured((error) => {
      problem.value = describeError(error)
      return false
    })
    watch(
      () => props.of,
      () => (problem.value = undefined),
    )
    return () => showError(problem.value) ?? slots.default?.()
  },
})
