import { InputError } from '@bayesblocks/core'
import { columnOf } from './containers/cells'
import { quote } from './fields'
import { some } from './label'
import { isGoodTimes } from './meaning/good-times'
import { isNamed } from './names/vocabulary'
import { classOf } from './profiles/profile'
import type { ReadOptions } from './read-options'
import { isQuantity } from './roles/quantity'
import { chosenTable, matchField, tableLabel } from './sheet/find'
import { stack } from './sheet/rows'
import { type Sheet, sheetOf } from './sheet/sheet'

/** The table that `hdu` names, or the one that looks most like data in time. */
export function chooseTable(sheets: Sheet[], format: string, options: ReadOptions): Sheet {
  if (sheets.length === 0) {
    throw new InputError(
      format === 'fits'
        ? 'The FITS file holds no table; give an event list or a light curve.'
        : 'The file holds no data.',
    )
  }
  if (format === 'qdp' && sheets.length > 1) return chooseSets(sheets, options.hdu)
  if (options.hdu !== undefined) return chosenTable(sheets, 'hdu', options.hdu)
  if (sheets.length === 1) return sheets[0]
  const scores = sheets.map((sheet) => suitability(sheet, options))
  const best = Math.max(...scores)
  if (best === 0) {
    throw new InputError(
      `Found no events or light curve in ${some(sheets.map(tableLabel))}; name the table with \`hdu\` and its times with \`timeColumn\`.`,
    )
  }
  const [sheet, ...rivals] = sheets.filter((_, k) => scores[k] === best)
  if (rivals.length > 0)
    sheet.warnings.push(
      `Read ${tableLabel(sheet)}, not ${some(rivals.map(tableLabel))}; \`hdu\` picks.`,
    )
  return sheet
}

/** 0 for a table that cannot be the one wanted, and more the likelier. */
function suitability(sheet: Sheet, options: ReadOptions): number {
  if (isGoodTimes(sheet)) return 0
  const isClassed = /^(?:(?:STD)?EVENTS?|LIGHTCURVE|RATE)$/.test(classOf(sheet))
  const named = [options.timeColumn, options.countsColumn, options.valueColumn].flatMap((wanted) =>
    typeof wanted === 'string' && !/^\d+$/.test(wanted) ? [matchField(sheet, wanted)] : [],
  )
  if (named.length > 0 && named.every(Boolean)) return isClassed ? 5 : 4
  if (isClassed) return 3
  const hasTime = sheet.columns.some(
    ({ stem, kind }) => kind === 'date' || isNamed(stem, 'time', 'epoch', 'start'),
  )
  return hasTime ? 1 + Number(sheet.columns.some(isQuantity)) : 0
}

/** QDP's data sets are one curve if they follow one another in time; `hdu` may list some. */
function chooseSets(sets: Sheet[], hdu: ReadOptions['hdu']): Sheet {
  const chosen =
    hdu === undefined
      ? sets
      : String(hdu)
          .split(/,\s*/)
          .map((one) => chosenTable(sets, 'hdu', one))
  if (chosen.length === 1) return chosen[0]
  const names = (sheet: Sheet) => sheet.columns.map(({ name, unit }) => `${name} ${unit}`).join()
  const isAlike = chosen.every((set) => names(set) === names(chosen[0]))
  if (!isAlike || !followOneAnother(chosen)) {
    const choices = sets.map(
      ({ name, rows, number }) => `${number} (${name ? `${quote(name)}, ` : ''}${rows} rows)`,
    )
    const why = isAlike ? 'cover the same times' : 'differ in their columns'
    throw new InputError(
      `The file's data sets ${why}; choose one, or several such as 1,2, with \`hdu\`: ${some(choices)}.`,
    )
  }
  // Swift's curves keep their upper limits in sets of their own.
  const marked = chosen.map((set) => {
    const marks = new Array(set.rows).fill(/limit/i.test(set.name ?? ''))
    const limit = columnOf(
      { number: set.columns.length + 1, name: 'upper limit' },
      marks,
      set.place,
    )
    return chosen.some(({ name = '' }) => /limit/i.test(name))
      ? { ...set, columns: [...set.columns, limit] }
      : set
  })
  const joined = sheetOf(stack(marked))
  return {
    ...joined,
    notes: [
      ...joined.notes,
      `Joined ${chosen.length} data sets that follow one another; \`hdu\` picks.`,
    ],
  }
}

/** Whether, in order of time, the rows seldom change from one set to another. */
function followOneAnother(sets: Sheet[]): boolean {
  const rows = sets.flatMap((set, k) =>
    Array.from(set.columns[0].numbers(), (time) => ({ time, k })),
  )
  rows.sort((a, b) => a.time - b.time)
  const changes = rows.filter(({ k }, i) => i > 0 && k !== rows[i - 1].k)
  const shared =
    changes.length > 0 &&
    rows.some(({ time, k }, i) => time === rows[i - 1]?.time && k !== rows[i - 1].k)
  return !shared && changes.length <= Math.max(sets.length - 1, 0.3 * rows.length)
}
