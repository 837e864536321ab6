import { defineComponent, h, onMounted, onUnmounted, ref } from 'vue'
import { button, required } from './elements'
import { EXAMPLES } from './examples'
import type { Store } from './state'

/** Takes files that are chosen, or are dropped or pasted anywhere on the page. */
export const Chooser = defineComponent({
  props: { store: required<Store>() },
  setup({ store }) {
    const picker = ref<HTMLInputElement>()
    const box = ref<HTMLTextAreaElement>()
    const [pasting, hovering] = [ref(false), ref(false)]

    function openFiles(files: FileList) {
      if (files.length > 0) store.open('file', [...files])
    }
    const openText = (text: string) => store.open('pasted', [new File([text], 'pasted.txt')])
    function onChange() {
      if (!picker.value?.files) return
      openFiles(picker.value.files)
      // Otherwise the same file, once edited, could not be chosen again.
      picker.value.value = ''
    }
    function onDrag(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      hovering.value = event.type === 'dragover'
      if (event.type === 'drop') openFiles(event.dataTransfer.files)
    }
    function onPaste({ clipboardData: data, target }: ClipboardEvent) {
      if (
        !data ||
        (target instanceof Element &&
          target.matches('input[type=text], input[type=search], textarea'))
      )
        return
      // A spreadsheet offers its cells as a picture too, so text comes first unless it names the file.
      const text = data.getData('text/plain')
      const named = [...data.files].some(({ name }) => text.includes(name))
      if (text && !named) openText(text)
      else openFiles(data.files)
    }

    const listening = new AbortController()
    onMounted(() => {
      const { signal } = listening
      for (const type of ['dragover', 'dragleave', 'drop'] as const)
        addEventListener(type, onDrag, { signal })
      document.addEventListener('paste', onPaste, { signal })
    })
    onUnmounted(() => listening.abort())

    return () => {
      const { sources } = store.state
      const [{ kind }] = sources
      const name = sources.map(({ name }) => name).join(', ')
      return h(
        'section',
        { class: ['chooser', { hovering: hovering.value }], 'aria-label': 'Data' },
        [
          h('div', { class: 'row' }, [
            h('p', { class: 'name' }, [
              h('strong', name),
              kind === 'simulated' && ', not real data',
            ]),
            button('Choose a file', () => picker.value?.click(), { class: 'primary' }),
            button('Paste text', () => (pasting.value = !pasting.value), {
              'aria-expanded': pasting.value,
            }),
            ...EXAMPLES.map((example) => {
              const [{ name: key }] = example.sources
              const isOpen = kind === 'simulated' && key === name
              return !isOpen && button(key, () => store.start(example), { key })
            }),
            h('input', { ref: picker, type: 'file', multiple: true, hidden: true, onChange }),
          ]),
          h('div', { hidden: !pasting.value }, [
            h('textarea', {
              ref: box,
              rows: 6,
              spellcheck: false,
              'aria-label': 'Data as text',
              placeholder:
                'One event time to a line, or a table such as time,counts or time,flux,error or ra,dec',
            }),
            button('Analyse this text', () => openText(box.value?.value ?? '')),
          ]),
        ],
      )
    }
  },
})
