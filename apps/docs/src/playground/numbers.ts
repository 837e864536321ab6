import { mapSummary } from '@bayesblocks/common/text/map'
import { count } from '@bayesblocks/common/text/numbers'
import { summaryRows } from '@bayesblocks/common/text/summary'
import { defineComponent, h, ref, watch } from 'vue'
import { button, required } from './elements'
import { Guard } from './guard'
import { showMessage } from './message'
import type { Result } from './state'
import type { Table } from './table'
import { clockFor, tablesOf } from './tables'

const PAGE = 20

const PagedTable = defineComponent({
  props: { table: required<Table>() },
  setup(props) {
    const first = ref(0)
    watch(
      () => props.table,
      () => (first.value = 0),
    )
    return () => {
      const { title, note, columns, length, row } = props.table
      const shown = Math.min(PAGE, length - first.value)
      const last = PAGE * Math.floor((length - 1) / PAGE)
      const turn = (label: string, to: number) => {
        const page = Math.min(Math.max(to, 0), last)
        return button(label, () => (first.value = page), { 'aria-disabled': page === first.value })
      }
      const rows = Array.from({ length: shown }, (_, i) =>
        h(
          'tr',
          row(first.value + i).map((text) => h('td', text)),
        ),
      )
      return h('section', { 'aria-label': title }, [
        h('h2', title),
        length > 0 &&
          h('div', { class: 'scroller', tabindex: 0 }, [
            h('table', { 'aria-label': title }, [
              h(
                'thead',
                h(
                  'tr',
                  columns.map((text) => h('th', { scope: 'col' }, text)),
                ),
              ),
              h('tbody', rows),
            ]),
          ]),
        note && h('p', { class: 'note' }, note),
        length > PAGE &&
          h('div', { class: 'row' }, [
            turn('First', 0),
            turn('Previous', first.value - PAGE),
            turn('Next', first.value + PAGE),
            turn('Last', last),
            h(
              'span',
              { class: 'note', 'aria-live': 'polite' },
              `${count(first.value + 1)} to ${count(first.value + shown)} of ${count(length)}`,
            ),
          ]),
      ])
    }
  },
})

/** What was analysed and how, then the tables. */
export const Numbers = defineComponent({
  props: { report: required<Result['report']>() },
  setup(props) {
    return () =>
      h('div', [
        h('h2', 'What was analysed'),
        h('dl', summaryOf(props.report)),
        ...tablesOf(props.report).map((table) =>
          h(Guard, { of: table, key: table.title }, () => h(PagedTable, { table })),
        ),
      ])
  },
})

/** The rows of the command's summary that the page does not show elsewhere. */
function summaryOf(report: Result['report']) {
  const rows = report.command === 'map' ? mapSummary(report) : summaryRows(report, clockFor(report))
  return rows
    .filter(([label]) =>
      ['Input', 'Data', 'Scatter', 'Times', 'Units', 'Bands', 'Window', 'Method'].includes(label),
    )
    .flatMap(([label, text]) => [h('dt', label), h('dd', showMessage(text))])
}
