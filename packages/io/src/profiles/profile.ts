import { wordOf } from '../keywords'
import type { Sheet } from '../sheet/sheet'
import { CONVENTIONS } from './conventions'
import type { Profile } from './types'

export function classOf(sheet: Sheet): string {
  const stated = wordOf({ keywords: sheet.keywords }, 'HDUCLAS1').replaceAll(' ', '')
  return stated || (sheet.name?.toUpperCase() ?? '')
}

/** All the conventions that hold for a table. Where they differ, the later one holds. */
export function profileOf(sheet: Sheet): Profile {
  const telescope = wordOf(sheet, 'TELESCOP') || wordOf(sheet, 'MISSION')
  const identity = [telescope, wordOf(sheet, 'INSTRUME'), wordOf(sheet, 'DATATYPE')].join(' ')
  const stems = new Set(sheet.columns.map(({ stem }) => stem))
  const holding = CONVENTIONS.filter(
    ({ instrument, columns = [], tableClass }) =>
      (instrument?.test(identity) ?? true) &&
      (tableClass?.test(classOf(sheet)) ?? true) &&
      columns.every((stem) => stems.has(stem)),
  )
  return Object.assign({}, ...holding)
}
