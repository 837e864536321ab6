import type { Mode } from '@bayesblocks/core'
import type { Role } from '../roles/role'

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
