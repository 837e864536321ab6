import { partsOf } from '@bayesblocks/core'
import { h, type VNode, type VNodeChild } from 'vue'
import { FIELDS } from './fields'
import type { FieldName } from './settings'

const isField = (option: string): option is FieldName => Object.hasOwn(FIELDS, option)

export const controlId = (name: FieldName) => `playground-${name}`

export function fieldsNamed(message = ''): FieldName[] {
  return partsOf(message).flatMap((part) =>
    typeof part !== 'string' && isField(part.option) ? [part.option] : [],
  )
}

/** A package's message, with each option as the label of its control, which leads there. */
export function showMessage(message: string): VNodeChild[] {
  return partsOf(message).map((part) => {
    if (typeof part === 'string') return part
    const { option } = part
    if (!isField(option)) return `\`${option}\``
    return h(
      'button',
      { type: 'button', class: 'link', onClick: () => reveal(option) },
      FIELDS[option].label,
    )
  })
}

export function showError(message?: string): VNode | undefined {
  return message ? h('p', { role: 'alert', class: 'error' }, showMessage(message)) : undefined
}

function reveal(name: FieldName): void {
  const control = document.getElementById(controlId(name))
  control?.closest('details')?.setAttribute('open', '')
  control?.focus()
}
