import { partsOf } from '@bayesblocks/core'
import { h, type VNodeChild } from 'vue'
import { FIELDS } from './fields'
import type { FieldName } from './settings'

/** Options that are set on the figure, and have no field. */
const OF_FIGURE = new Map([['log', 'A logarithmic time axis']])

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
    if (!isField(option)) return OF_FIGURE.get(option) ?? `\`${option}\``
    return h(
      'button',
      { type: 'button', class: 'link', onClick: () => reveal(option) },
      FIELDS[option].label,
    )
  })
}

function reveal(name: FieldName): void {
  const control = document.getElementById(controlId(name))
  control?.closest('details')?.setAttribute('open', '')
  control?.focus()
}
