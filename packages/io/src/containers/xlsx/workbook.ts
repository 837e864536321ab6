import { zipSync } from 'fflate'
import { damaged } from '../binary'
import { unzip } from '../zip'
import type { Cell } from './sheet'

const DAY = 864e5
const ZONELESS_DATE = /(<(?:\w+:)?c [^>]*t="d"[^>]*><(?:\w+:)?v>[\d-]+T[\d:.]+)</g
/** A formula with no stored result, as libraries write one. Empty text is a result. */
const BARE_FORMULA = /<c (?![^>]*t="str")[^>]*><f[^>]*>[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/
const SHEET = /sheet[^/]*\.xml$/

interface Workbook {
  sheets: { name: string; grid: Cell[][] }[]
  warnings: string[]
}

export async function readWorkbook(bytes: Uint8Array): Promise<Workbook> {
  const parts = unzip(bytes, /\.(?:xml|rels)$/, 'xlsx')
  const { default: readXlsx } = await import('read-excel-file/universal')
  // The library is given parts that are checked and stored plainly, so that it starts no threads.
  const read = async (): Promise<{ sheet: string; data: unknown[][] }[]> =>
    readXlsx(zipSync(Object.fromEntries(parts), { level: 0 }).buffer)
  const edit = (names: RegExp, pattern: RegExp, replacement: string) => {
    for (const [name, part] of parts) {
      if (!names.test(name)) continue
      const text = new TextDecoder().decode(part).replace(pattern, replacement)
      parts.set(name, new TextEncoder().encode(text))
    }
  }
  try {
    // It would take dates that are stored as text in the machine's own zone.
    edit(SHEET, ZONELESS_DATE, '$1Z<')
    const sheets = await read()
    const hasDates = sheets.some(({ data }) => data.some((row) => row.some(isDate)))
    // It rounds dates down, so 12:00:01 may become 12:00:00.999. Unstyled, they are exact numbers.
    edit(/styles[^/]*\.xml$/, /(<(?:\w+:)?xf [^>]*numFmtId=)["']\d+["']/g, '$1"0"')
    const plain = hasDates ? await read() : sheets
    const isUnworked = [...parts].some(
      ([name, part]) => SHEET.test(name) && BARE_FORMULA.test(new TextDecoder().decode(part)),
    )
    return {
      sheets: sheets.map(({ sheet, data }, k) => ({
        name: sheet,
        grid: data.map((row, i) => row.map((cell, j) => cellOf(cell, plain[k].data[i][j]))),
      })),
      warnings: isUnworked
        ? ['Took formulas with no stored result as empty; open the workbook and save it again.']
        : [],
    }
  } catch (error) {
    throw damaged('xlsx', error)
  }
}

function isDate(cell: unknown): cell is Date {
  return cell instanceof Date
}

function cellOf(cell: unknown, serial: unknown): Cell {
  if (!isDate(cell)) return cell as Cell
  const rough = cell.getTime()
  if (typeof serial !== 'number') return { serial: rough / DAY + 25569, ms: rough }
  if (Number.isNaN(rough)) return serial
  const serialOf1970 = Math.round(serial - rough / DAY)
  return { serial, ms: Math.round((serial - serialOf1970) * DAY) }
}
