import { defineComponent, h, ref, watch } from 'vue'
import { button } from './elements'

/** A command line, with a button that copies it. The slot follows the button. */
export const Line = defineComponent({
  props: { text: { type: String, required: true }, label: { type: String, required: true } },
  setup(props, { slots }) {
    const code = ref<HTMLElement>()
    const said = ref('')
    watch(
      () => props.text,
      () => (said.value = ''),
    )

    async function copy() {
      try {
        await navigator.clipboard.writeText(props.text)
        said.value = 'Copied.'
      } catch {
        if (code.value) getSelection()?.selectAllChildren(code.value)
        said.value = 'The browser refused; the line is selected, to copy by hand.'
      }
    }

    return () =>
      h('div', { class: 'row line' }, [
        // Each word is a box, or a narrow screen would break a flag at its hyphens.
        h(
          'code',
          { ref: code },
          props.text.split(/( )/).map((word) => (word === ' ' ? word : h('span', word))),
        ),
        button(props.label, copy),
        slots.default?.(),
        h('span', { class: 'note', 'aria-live': 'polite' }, said.value),
      ])
  },
})
