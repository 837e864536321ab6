import { quote } from './fields'
import type { Column } from './table'

/** A column as a message names it. */
export function label(column: Pick<Column, 'name' | 'number' | 'unnamed'>): string {
  return `column ${column.name && !column.unnamed ? quote(column.name) : column.number}`
}

/** The first few of a list, for a message. */
export function some(items: string[], most = 12): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ', …' : '')
}
