import { InputError } from '@bayesblocks/core'
import { hasMagic } from './binary'
import { npy } from './npy'
import { headOf } from './text/encoding'
import { xlsx } from './xlsx'
import { zipNames } from './zip'

type Test = (bytes: Uint8Array) => boolean

const magic =
  (...starts: string[]): Test =>
  (bytes) =>
    starts.some((start) => hasMagic(bytes, start))
const zipWith =
  (name: string): Test =>
  (bytes) =>
    zipNames(bytes).includes(name)
const isZip: Test = (bytes) =>
  magic('PK\x03\x04', 'PK\x05\x06')(bytes) && !npy.recognises(bytes) && !xlsx.recognises(bytes)
/** HDF5 may follow a block of the user's, as in MATLAB's files. */
const isHdf5: Test = (bytes) =>
  [0, 512, 1024, 2048].some((at) => hasMagic(bytes, '\x89HDF\r\n\x1a\n', at))
const isHtml: Test = (bytes) =>
  /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!doctype html|html|head|body|table)[\s>]/i.test(
    headOf(bytes, 1024),
  )

const python = (line: string) => `convert it in Python with ${line}`
const pandas = (read: string) => python(`pandas.${read}.to_csv("data.csv", index=False)`)
const SPREADSHEET = 'save it as xlsx, or convert it with soffice --convert-to xlsx FILE'
const PICTURE = 'give the table that it was drawn from'

/** What each is, how it is known, and what to do. The first that matches is named. */
const FOREIGN: [title: string, test: Test, remedy: string][] = [
  ['an old or encrypted Excel file (.xls)', magic('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'), SPREADSHEET],
  ['a binary Excel file (.xlsb)', zipWith('xl/workbook.bin'), SPREADSHEET],
  ['an OpenDocument file', zipWith('mimetype'), SPREADSHEET],
  ['a zip archive', isZip, 'unpack it with unzip FILE'],
  [
    'a tar archive',
    (bytes) => hasMagic(bytes, 'ustar', 257) && bytes[99] === 0,
    'unpack it with tar -xf FILE',
  ],
  ['compressed with xz', magic('\xfd7zXZ\0'), 'expand it with xz -dk FILE'],
  [
    'compressed with bzip2',
    (bytes) => hasMagic(bytes, 'BZh') && hasMagic(bytes, '1AY&SY', 4),
    'expand it with bzip2 -dk FILE',
  ],
  ['compressed with zstd', magic('\x28\xb5\x2f\xfd'), 'expand it with zstd -d FILE'],
  ['compressed with Unix compress', magic('\x1f\x9d'), 'expand it with gzip -d FILE'],
  ['HDF5', isHdf5, python('astropy.table.Table.read(FILE, path=DATASET).write("data.ecsv")')],
  [
    'a ROOT file',
    magic('root\0'),
    python('uproot.open(FILE)[TREE].arrays(library="pd").to_csv("data.csv", index=False)'),
  ],
  ['an Arrow (Feather) file', magic('ARROW1\0'), pandas('read_feather(FILE)')],
  ['a PDF document', magic('%PDF-'), 'take its table out with pdftotext -layout FILE'],
  ['a PNG image', magic('\x89PNG\r\n'), PICTURE],
  ['a JPEG image', magic('\xff\xd8\xff'), PICTURE],
  ['a GIF image', magic('GIF87a', 'GIF89a'), PICTURE],
  ['a TIFF image', magic('II*\0', 'MM\0*'), PICTURE],
  ['a WebP image', (bytes) => hasMagic(bytes, 'RIFF') && hasMagic(bytes, 'WEBP', 8), PICTURE],
  [
    'an HTML page',
    isHtml,
    `if a download failed, fetch it again, or else ${pandas('read_html(FILE)[0]')}`,
  ],
]

/** @throws InputError for a file in a well-known format that is not read, saying how to convert it. */
export function refuseForeign(bytes: Uint8Array): void {
  for (const [title, test, remedy] of FOREIGN) {
    if (test(bytes)) throw new InputError(`The file is ${title}, which is not read; ${remedy}.`)
  }
}
