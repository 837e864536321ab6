import { countBlocks } from '@bayesblocks/common/text/blocks'
import { countOf } from '@bayesblocks/common/text/numbers'
import { listDoubts } from '@bayesblocks/core'
import { h, type VNode } from 'vue'
import { commandLine } from './command-line'
import { button } from './elements'
import { Line } from './line'
import { showError, showMessage } from './message'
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
    showError(error),
    phase !== 'done' && !working && h(Line, { text: commandLine(state), label: 'Copy command' }),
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
  const { warnings } = report
  const counts = Object.entries({ warning: warnings, doubt: doubtsOf(report) })
    .filter(([, list]) => list.length > 0)
    .map(([name, list]) => countOf(list.length, name))
  const below = counts.length > 0 ? `, with ${counts.join(' and ')} below` : ''
  return `Found ${findingOf(report)}${below}.`
}

function findingOf(report: Result['report']): string {
  switch (report.command) {
    case 'segment':
      return countBlocks(report.blocks)
    case 'pulses':
      return `${countBlocks(report.blocks)} and ${countOf(report.pulses.length, 'pulse')}`
    case 'lags':
      return `${countBlocks(report.blocks)} and ${countOf(report.lags.length, 'lag')}`
    case 'path':
      return countOf(report.path.length, 'optimal partition')
    case 'odds':
      return `${report.significant ? 'a' : 'no'} significant change`
    case 'limits':
      return countOf(report.limits.length, 'limit')
    case 'map':
      return countOf(report.regions.length, 'region')
  }
}
