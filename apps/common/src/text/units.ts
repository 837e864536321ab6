import type { ReportInput } from '@bayesblocks/core'
import { printable } from './printable'

/** What follows a number in a sentence: a space and the unit, if it is known. */
export function suffix(unit: string | undefined): string {
  return unit ? ` ${printable(unit)}` : ''
}

/** The title of a column or an axis, with its unit if that is known. */
export function titled(name: string, unit: string | undefined): string {
  return unit ? `${name} (${printable(unit)})` : name
}

/** The title of the height of blocks. */
export function heightTitle(
  { mode, valueUnit, magnitude }: ReportInput,
  { unit }: { unit?: string },
): string {
  if (magnitude) return titled('magnitude', valueUnit)
  return mode === 'measures' ? titled('value', valueUnit) : titled('rate', unit && `/${unit}`)
}
