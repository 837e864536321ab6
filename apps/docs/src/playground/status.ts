import { countBlocks } from '@bayesblocks/common/text/blocks'
import { countOf } from '@bayesblocks/common/text/numbers'
import { listDoubts } from '@bayesblocks/core'
import { h, type VNode } from 'vue'
import { button } from './elements'
import { showMessage } from './message'
import type { Result, Store } from './state'

/** How far the work is, or how it ended. Its one button stays, so the keyboard keeps its place. */
export function showStatus({ state, cancel, analyse }: Store): VNode {
  const { phase, progress, result, error } = state
  const working = phase === 'working'
  const text = {
    working: 'Analysing…',
    cancelled: 'Cancelled.',
    failed: 'No result.',
    done: result && describe(result.report),
  }[phase]
  return h('div', { class: 'status' }, [
    h('div', { class: 'row' }, [
      h('p', { role: 'status' }, text),
      working &&
        h('progress', {
          key: progress === undefined ? 'waiting' : 'counting',
          'aria-label': 'Progress',
          ...(progress !== undefined && { value: progress }),
        }),
      (working || phase === 'cancelled') &&
        button(working ? 'Cancel' : 'Start again', working ? cancel : analyse, { key: 'action' }),
    ]),
    error && h('p', { role: 'alert', class: 'error' }, showMessage(error)),
  ])
}

export function showWarnings(report: Result['report']): VNode | undefined {
  const warnings = [...report.warnings, ...doubtsOf(report).map((doubt) => `Doubt on ${doubt}`)]
  if (warnings.length === 0) return undefined
  const items = warnings.map((warning) => h('li', showMessage(warning)))
  return h('ul', { class: 'warnings', 'aria-label': 'Warnings' }, items)
}

const doubtsOf = (report: Result['report']) =>
  report.command === 'pulses' ? listDoubts(report.durations) : []

function describe(report: Result['report']): string {
  const pulses = report.command === 'pulses' ? ` and ${countOf(report.pulses.length, 'pulse')}` : ''
  const { warnings } = report
  const found =
    report.command === 'map' ? countOf(report.regions.length, 'region') : countBlocks(report.blocks)
  const counts = Object.entries({ warning: warnings, doubt: doubtsOf(report) })
    .filter(([, list]) => list.length > 0)
    .map(([name, list]) => countOf(list.length, name))
  const below = counts.length > 0 ? `, with ${counts.join(' and ')} below` : ''
  return `Found ${found}${pulses}${below}.`
}
