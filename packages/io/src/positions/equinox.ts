import { wordOf } from '../keywords'
import type { Field } from '../sheet/field'
import type { Sheet } from '../sheet/sheet'

/** The year of the equinox of a right ascension: by its name or unit, else by the keywords, else 2000. */
export function equinoxOf(sheet: Sheet, { name = '', unit = '', number }: Field): number {
  const label = `${name} ${unit}`
  if (/1950|fk4/i.test(label)) return 1950
  if (/2000|icrs/i.test(label)) return 2000
  const [system, stated] = [
    [`RADE${number}`, 'RADESYS', 'RADECSYS'],
    [`EQUI${number}`, 'EQUINOX'],
  ].map((keys) => keys.map((key) => wordOf(sheet, key)).find(Boolean) ?? '')
  if (system === 'ICRS') return 2000
  const year = Number.parseFloat(stated.replace(/^[BJ]/, '').replace('D', 'E'))
  if (year > 0) return year
  // EPOCH is the keyword's old name, but other dates go by it too.
  return system.startsWith('FK4') || Number(wordOf(sheet, 'EPOCH')) === 1950 ? 1950 : 2000
}
