import { OptionError } from '@bayesblocks/core'
import { isNamed } from '../names/vocabulary'
import { FALSE, FINE } from '../roles/flags'
import type { Casting } from '../roles/roles'
import { labelOf } from '../sheet/sheet'
import type { Gap } from './gaps'

/** The gap for flagged rows, by their row in the sheet: those that the option or the mission calls bad. */
export function qualityGaps({ roles, options, profile, sheet, notes, warnings }: Casting): Gap[] {
  const { quality = 'default' } = options
  const field = roles.quality ?? roles.good
  if (quality === 'none' || (!field && quality === 'default')) return []
  if (!field)
    throw new OptionError(
      '`quality` does not apply to a table with no quality flags; leave it out.',
    )
  const byText = (isBad: (text: string) => boolean) =>
    new Float64Array(sheet.rows).map((_, row) => Number(isBad(field.text(row))))
  const flags = roles.good
    ? byText((text) => FALSE.test(text))
    : field.kind === 'number'
      ? field.numbers()
      : byText((text) => !FINE.test(text))
  const mask =
    typeof quality === 'number' ? quality : quality === 'default' ? profile.badBits : undefined
  const isBad = (flag: number) => (mask === undefined ? flag > 0 || flag < 0 : (flag & mask) !== 0)
  const bad = flags.reduce((sum, flag) => sum + Number(isBad(flag)), 0)
  const spared = flags.reduce((sum, flag) => sum + Number(flag > 0), 0) - bad
  // Some tables mark their good rows, or grade them all.
  const most = isNamed(field.stem, 'flag') ? sheet.rows / 2 : sheet.rows - 1
  if (quality === 'default' && mask === undefined && bad > most) {
    warnings.push(
      `Kept all rows, though ${labelOf(field)} flags ${bad} of ${sheet.rows}, too many to mean bad data; \`quality\` or \`where\` drops some.`,
    )
    return []
  }
  if (spared > 0)
    notes.push(
      `Kept the rows whose flags do not mean bad data (${spared}); \`quality\` strict drops them.`,
    )
  return bad > 0
    ? [
        [
          `their flags in ${labelOf(field)}; \`quality\` chooses which to drop`,
          (row) => isBad(flags[row]),
        ],
      ]
    : []
}
