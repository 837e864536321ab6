import { renderInspection } from '@bayesblocks/common/text/inspection'
import { h, type VNode } from 'vue'
import { batchLine, watchLine } from './command-line'
import { Line } from './line'
import type { Store } from './state'

const COLUMNS = 90

/** What `inspect` says of the file, whether or not it could be analysed. */
export function showInspection({ state: { inspection } }: Store): VNode | undefined {
  if (!inspection) return undefined
  return h('details', { class: 'extra' }, [
    h('summary', 'What the file holds'),
    h('pre', { class: 'scroller', tabindex: 0 }, renderInspection(inspection, COLUMNS)),
  ])
}

/** What only the command does, with the lines for these data and options. */
export function showElsewhere({ state }: Store): VNode | undefined {
  const mode = state.inspection?.data?.mode
  const offers = [
    mode &&
      mode !== 'measures' &&
      offer('watch', 'replays these counts through a trigger', watchLine(state)),
    offer('batch', 'analyses each file of a folder', batchLine(state)),
  ].filter(Boolean)
  if (offers.length === 0) return undefined
  return h('details', { class: 'extra' }, [h('summary', 'Only on the command line'), offers])
}

function offer(command: string, deed: string, text?: string) {
  if (!text) return undefined
  return [
    h('p', [h('a', { href: `./${command}.html` }, command), ` ${deed}:`]),
    h(Line, { text, label: `Copy ${command}` }),
  ]
}
