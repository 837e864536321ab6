import { computed, defineComponent, h, reactive, type VNode, watch } from 'vue'
import { button, required, select } from './elements'
import { FIELDS, SECTIONS } from './fields'
import { controlId, fieldsNamed } from './message'
import { applies, type FieldName, flagsOf, type Settings } from './settings'
import type { Store } from './state'

const NAMES = Object.keys(FIELDS) as FieldName[]

/** The options. A text box takes effect on Enter, or when it is left. */
export const Controls = defineComponent({
  props: { store: required<Store>() },
  setup({ store }) {
    const { state } = store
    const settings = computed((): Settings => ({ ...state.settings, ...state.view }))
    const faulty = computed(() => fieldsNamed(state.error ?? state.drawingError))
    // What is being typed outlives the redrawing that each answer of the worker brings.
    const drafts = reactive<Settings>({})
    watch(
      () => state.sources,
      () => {
        for (const name of NAMES) delete drafts[name]
      },
    )
    watch(settings, (now, before) => {
      for (const name of NAMES) if (now[name] !== before[name]) delete drafts[name]
    })
    watch(faulty, (names) => {
      for (const name of names) {
        document.getElementById(controlId(name))?.closest('details')?.setAttribute('open', '')
      }
    })

    function control(name: FieldName): VNode {
      const { label, hint, choices } = FIELDS[name]
      const flag = flagsOf(state.settings)[name]
      const text = settings.value[name] ?? ''
      const id = controlId(name)
      const shared = { id, 'aria-invalid': faulty.value.includes(name) || undefined }
      const field = (kind: string, ...children: VNode[]) =>
        h('div', { key: name, class: ['field', kind, name], title: flag?.help }, children)
      const caption = h('label', { for: id }, label)
      const target = (event: Event) => event.target as HTMLInputElement
      if (name === 'off') {
        const onChange = (event: Event) => store.openOff(target(event).files?.[0])
        const remove = () => store.openOff()
        return field(
          'text',
          caption,
          text
            ? button(`Remove ${text}`, remove, { ...shared, 'aria-label': `Remove ${text}` })
            : h('input', { ...shared, type: 'file', onChange }),
        )
      }
      if (choices) {
        const list = choices(state.inspection, state.settings)
        // A column of another table stays in sight for as long as it is in effect.
        if (!list.some(([value]) => value === text)) list.push([text, text])
        return field(
          'list',
          caption,
          select(list, text, (value) => store.set(name, value), shared),
        )
      }
      if (!flag?.parser) {
        const onChange = (event: Event) => store.set(name, target(event).checked ? 'on' : '')
        return field(
          'switch',
          h('input', { ...shared, type: 'checkbox', checked: !!text, onChange }),
          caption,
        )
      }
      const box = h('input', {
        ...shared,
        type: 'text',
        value: drafts[name] ?? text,
        placeholder: typeof hint === 'function' ? hint(state.inspection) : hint,
        autocomplete: 'off',
        autocapitalize: 'off',
        spellcheck: false,
        onInput: (event: Event) => Object.assign(drafts, { [name]: target(event).value }),
        onChange: (event: Event) => store.set(name, target(event).value),
      })
      return field('text', caption, box)
    }

    const namesIn = (section?: string) =>
      NAMES.filter((name) => FIELDS[name].section === section && applies(name, state.settings))
    const grid = (names: FieldName[]) => h('div', { class: 'fields' }, names.map(control))

    return () =>
      h('section', { class: 'controls', 'aria-label': 'Options' }, [
        grid(namesIn(undefined)),
        ...SECTIONS.filter((section) => namesIn(section).length > 0).map((section) => {
          const names = namesIn(section)
          const set = names.filter((name) => settings.value[name]?.trim()).length
          return h('details', { key: section }, [
            h('summary', set ? `${section} (${set} set)` : section),
            grid(names),
          ])
        }),
      ])
  },
})
