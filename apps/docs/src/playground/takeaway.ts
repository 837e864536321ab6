import { defineComponent, h, ref, watch } from 'vue'
import { commandLine } from './command-line'
import { button, required } from './elements'
import { figureFiles, type Offer, resultFiles, save } from './files'
import { showMessage } from './message'
import { describeError } from './protocol'
import type { Result, View } from './state'

/** The downloads, and the command line that gives the same result. */
export const Takeaway = defineComponent({
  props: { result: required<Result>(), view: required<View>() },
  setup(props) {
    const code = ref<HTMLElement>()
    const [said, problem] = [ref(''), ref('')]
    watch(
      () => props.result.job,
      () => {
        said.value = ''
        problem.value = ''
      },
    )

    async function download({ ending, make }: Offer) {
      const { result, view } = props
      const stem = result.job.source.name.replace(/(\.[a-z]+)?(\.gz)?$/i, '')
      problem.value = ''
      try {
        save(await make(view), `${stem}-${result.report.command}.${ending}`)
      } catch (error) {
        problem.value = describeError(error)
      }
    }

    async function copy(line: string) {
      try {
        await navigator.clipboard.writeText(line)
        said.value = 'Copied.'
      } catch {
        if (code.value) getSelection()?.selectAllChildren(code.value)
        said.value = 'The browser refused; the line is selected, to copy by hand.'
      }
    }

    const offer = (title: string, files: Offer[]) =>
      h('div', { class: 'row', role: 'group', 'aria-label': title }, [
        h('span', title),
        ...files.map((file) => button(file.ending.toUpperCase(), () => download(file))),
      ])

    return () => {
      const { source, settings } = props.result.job
      const line = commandLine(source, settings)
      return h('section', { class: 'takeaway', 'aria-label': 'Downloads and command line' }, [
        h('div', { class: 'row downloads' }, [
          offer('Save results', resultFiles(props.result)),
          offer('Save figure', figureFiles(props.result)),
        ]),
        props.result.report.command === 'pulses' &&
          h(
            'p',
            { class: 'note' },
            "CSV holds only the blocks' pulses; JSON, ECSV and FITS hold the rest too.",
          ),
        problem.value && h('p', { role: 'alert', class: 'error' }, showMessage(problem.value)),
        h('div', { class: 'row line' }, [
          h('code', { ref: code }, line),
          button('Copy command', () => copy(line)),
          source.kind === 'pasted' &&
            button(`Save ${source.name}`, () => save(source.blob, source.name)),
          h('span', { class: 'note', 'aria-live': 'polite' }, said.value),
        ]),
      ])
    }
  },
})
