import { defineComponent, h, ref, type VNode, watch } from 'vue'
import { commandLine, saveName } from './command-line'
import { button, required } from './elements'
import { figureFiles, type Offer, resultFiles, save } from './files'
import { Line } from './line'
import { showError } from './message'
import { describeError } from './protocol'
import type { Result, Store } from './state'

/** The downloads, and the command line that gives the same result. */
export const Takeaway = defineComponent({
  props: { store: required<Store>(), result: required<Result>() },
  setup(props) {
    const problem = ref<string>()
    const wantsPdf = ref(false)
    watch([() => props.result.job, () => props.store.state.view], () => (problem.value = undefined))

    async function download({ ending, make }: Offer) {
      problem.value = undefined
      try {
        const name = saveName(props.result.job, ending)
        save(await make(), name)
      } catch (error) {
        problem.value = describeError(error)
      }
    }

    const offer = (title: string, files: Offer[], ...more: VNode[]) =>
      h('div', { class: 'row', role: 'group', 'aria-label': title }, [
        h('span', title),
        ...files.map((file) => button(file.ending.toUpperCase(), () => download(file))),
        ...more,
      ])

    return () => {
      const { result, store } = props
      const { view } = store.state
      const [source] = result.job.sources
      const text = commandLine(result.job, view, wantsPdf.value ? 'pdf' : undefined)
      const pdf = button('PDF', () => (wantsPdf.value = !wantsPdf.value), {
        'aria-pressed': wantsPdf.value,
      })
      const notes = [
        result.report.command === 'pulses' &&
          "CSV holds only the blocks' pulses; JSON, ECSV and FITS hold the rest too.",
        'fit' in result.report &&
          "Browsers round differently, so a fit that the data barely fix can differ from the command's.",
        wantsPdf.value && 'This page makes no PDF, but the line below does.',
        view.part && 'The line leaves out a zoom on the sky; for one that it keeps, type a Range.',
      ]
      return h('section', { class: 'takeaway', 'aria-label': 'Downloads and command line' }, [
        h('div', { class: 'row downloads' }, [
          offer('Save results', resultFiles(result)),
          offer('Save figure', figureFiles(store), pdf),
        ]),
        h('p', { class: 'note', 'aria-live': 'polite' }, notes.filter(Boolean).join(' ')),
        showError(problem.value),
        h(Line, { text, label: 'Copy command' }, () => [
          source.kind === 'pasted' &&
            button(`Save ${source.name}`, () => save(source.blob, source.name)),
        ]),
      ])
    }
  },
})
