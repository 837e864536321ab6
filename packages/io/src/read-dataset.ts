import { type Dataset, InputError } from '@bayesblocks/core'
import { chooseTable } from './choose-table'
import { batseBfits } from './formats/batse-bfits'
import { batseTteList } from './formats/batse-tte-list'
import type { Layout } from './formats/format'
import { gbmTrigdat } from './formats/gbm-trigdat'
import { identityOf } from './meaning/frame'
import { type Opened, openFile } from './open-file'
import { outlineOf, type TableOutline } from './outline'
import { checkReadOptions, type ReadOptions } from './read-options'
import { readTable } from './read-table'
import type { ColumnUse } from './reading'
import { chosenTable } from './sheet/find'
import { sheetOf } from './sheet/sheet'

const LAYOUTS: readonly Layout[] = [batseTteList, batseBfits, gbmTrigdat]

/** What the columns of the table that was read were taken for, by the table's number. */
type Uses = Map<number, Map<number, ColumnUse>>

/**
 * Reads a file's bytes, plain or gzipped, as a data set, telling the format from the contents.
 * A VOTable, Parquet or xlsx file must pass through `loadFile` first. Linear in the size.
 *
 * @throws InputError when the file is of no known format, is cut short, or holds a bad value.
 * @throws OptionError when an option does not apply to the file.
 * @example
 * readDataset(new TextEncoder().encode('0.5\n1.25\n2\n')).mode // 'events'
 */
export function readDataset(bytes: Uint8Array, options: ReadOptions = {}): Dataset {
  checkReadOptions(options)
  return read(openFile(bytes, options), options, new Map())
}

function read(
  opened: Opened,
  { decimalMark: _, detectors, ...options }: ReadOptions,
  all: Uses,
): Dataset {
  if ('text' in opened) return opened.text.read(opened.contents, options)
  const { hdu, ...rest } = options
  const sheets = opened.tables.map(sheetOf)
  for (const layout of opened.format === 'fits' ? LAYOUTS : []) {
    const sheet = (hdu === undefined ? sheets : [chosenTable(sheets, 'hdu', hdu)]).find(
      layout.recognises,
    )
    if (!sheet) continue
    return {
      ...identityOf(sheet),
      ...layout.read(sheet, sheets, layout.usesDetectors ? { ...rest, detectors } : rest),
    }
  }
  const sheet = chooseTable(sheets, opened.format, options)
  const uses = new Map<number, ColumnUse>()
  all.set(sheet.number, uses)
  const others = sheets.filter(({ number }) => number !== sheet.number)
  return readTable({ format: opened.format, sheet, others, uses }, rest)
}

/**
 * Lists a file's tables with the role of each column, and reads it if it can be read.
 *
 * @throws InputError when the file is of no known format or is cut short.
 * @internal
 */
export function examineFile(
  bytes: Uint8Array,
  options: ReadOptions = {},
): { format: string; tables: TableOutline[]; outcome: Dataset | InputError } {
  checkReadOptions(options)
  const first = attempt(() => openFile(bytes, options))
  // A mode settles whether `1,5` is two columns, so that they can at least be listed.
  const opened = first instanceof InputError ? openFile(bytes, { mode: 'bins' }) : first
  const uses: Uses = new Map()
  const outcome = first instanceof InputError ? first : attempt(() => read(opened, options, uses))
  const tables =
    'text' in opened
      ? opened.text.outline(opened.contents)
      : opened.tables.map((table) => outlineOf(table, uses.get(table.number)))
  return { format: opened.format, tables, outcome }
}

function attempt<T>(work: () => T): T | InputError {
  try {
    return work()
  } catch (error) {
    if (error instanceof InputError) return error
    throw error
  }
}
