import type { Mode } from '@bayesblocks/core'
import { wordOf } from '../keywords'
import type { Role } from '../roles/roles'
import type { Sheet } from '../sheet/sheet'
import { CONVENTIONS } from './conventions'

/** What a mission or a tool means by its tables, beyond what they state. */
export interface Profile {
  /** As a reason names it: "Kepler's convention". */
  name?: string
  /** The format's name in reports, for events and for light curves. */
  format?: Partial<Record<'events' | 'curve', string>>
  mode?: Mode
  /** The stems of the columns for a role, best first. */
  roles?: Partial<Record<Role, string[]>>
  /** The stems of columns that need no word when they go unused. */
  known?: RegExp
  /** The bits of the quality flag that mean bad data. */
  badBits?: number
  /** The stem of a column that tells filters or instruments apart. */
  series?: string
  /** The period of the clock, in seconds. */
  tick?: number
  /** The dead time after an event in the last channel, in seconds, if the header omits it. */
  overflowDeadTime?: number
  /** The energies of PI channels, in eV: channel 0 starts at `first`. */
  piScale?: { first: number; step: number; channels: number; unsourced?: boolean }
  /** The unit of a PI that is itself an energy. */
  piUnit?: string
}

/** A profile, and the tables that it is for: those that pass every test given. */
export interface Convention extends Profile {
  /** Tested against the telescope, instrument and data type, parted by spaces, in upper case. */
  instrument?: RegExp
  /** Stems that the table must have. */
  columns?: string[]
  /** A class (HDUCLAS1 without spaces, or else the table's name). */
  tableClass?: RegExp
}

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
