import { InputError, OptionError } from '@bayesblocks/core'
import type { Container, LazyContainer } from './container'
import { delimited } from './containers/delimited'
import { ecsv } from './containers/ecsv'
import { fits } from './containers/fits'
import { refuseForeign } from './containers/foreign'
import { ipac } from './containers/ipac'
import { json } from './containers/json'
import { log } from './containers/log'
import { npy } from './containers/npy'
import { parquet } from './containers/parquet'
import { pythonTable } from './containers/python-table'
import { qdp } from './containers/qdp'
import { votable } from './containers/votable'
import { xlsx } from './containers/xlsx'
import { batseCat64ms } from './formats/batse-cat64ms'
import { batseTteascii } from './formats/batse-tteascii'
import type { TextFormat } from './formats/format'
import { gunzip, isGzip } from './gzip'
import type { ReadOptions } from './read-options'
import type { Table } from './table'

const LAZY: readonly LazyContainer[] = [parquet, xlsx, votable]
const BINARY: readonly Container[] = [fits, npy, pythonTable]
const TEXT_FORMATS: readonly TextFormat[] = [batseTteascii, batseCat64ms]
/** The first container that recognises a file opens it, so the most general comes last. */
const TEXT: readonly Container[] = [ecsv, ipac, log, json, qdp, delimited]

/** The tables of the files that `loadFile` opened, for as long as their bytes are held. */
const loaded = new WeakMap<Uint8Array, Table[]>()

/** A file as tables, or as text in a format of its own. */
export type Opened = { format: string } & (
  | { tables: Table[] }
  | { text: TextFormat; contents: Uint8Array }
)

/**
 * Makes a file ready for `readDataset`: expands it if it is gzipped, and for a VOTable, Parquet or
 * xlsx file loads the library that reads it. Other files need no such step. Linear in the size.
 *
 * @returns The bytes to hand to `readDataset`.
 * @throws InputError when the file is damaged.
 * @example
 * readDataset(await loadFile(bytes))
 */
export async function loadFile(bytes: Uint8Array): Promise<Uint8Array> {
  const contents = isGzip(bytes) ? gunzip(bytes) : bytes
  const container = LAZY.find((one) => one.recognises(contents))
  if (container && !loaded.has(contents)) loaded.set(contents, await container.load(contents))
  return contents
}

export function openFile(bytes: Uint8Array, options: ReadOptions): Opened {
  const contents = isGzip(bytes) ? gunzip(bytes) : bytes
  const opened = open(contents, options)
  if (
    options.decimalMark !== undefined &&
    !TEXT.some((one) => one.usesDecimalMark && one.name === opened.format)
  ) {
    throw new OptionError('`decimalMark` applies only to columns of text; leave it out.')
  }
  return opened
}

function open(contents: Uint8Array, options: ReadOptions): Opened {
  const recognises = (one: { recognises(bytes: Uint8Array): boolean }) => one.recognises(contents)
  const lazy = LAZY.find(recognises)
  if (lazy) {
    const tables = loaded.get(contents)
    if (tables) return { format: lazy.name, tables }
    throw new InputError(
      `The file is ${lazy.title}, which takes one more step: readDataset(await loadFile(bytes)).`,
    )
  }
  const binary = BINARY.find(recognises)
  if (!binary) refuseForeign(contents)
  const text = binary ? undefined : TEXT_FORMATS.find(recognises)
  if (text) return { format: text.name, text, contents }
  const container = binary ?? TEXT.find(recognises)
  if (container) return { format: container.name, tables: container.open(contents, options) }
  throw new InputError(
    'The file is not in a format that can be read; give a FITS table, a BATSE text file, or a table of numbers as text.',
  )
}
