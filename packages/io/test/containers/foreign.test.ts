import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { refuseForeign } from '../../src/containers/foreign'

const raw = (text: string) => Buffer.from(text, 'latin1')
const zip = (...names: string[]) => zipSync(Object.fromEntries(names.map((n) => [n, raw('1')])))

test.for([
  [/\.xls\).*soffice/, raw('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1')],
  [/xlsb/, zip('[Content_Types].xml', 'xl/workbook.bin')],
  [/OpenDocument/, zip('mimetype', 'content.xml')],
  [/zip archive.*unzip/, zip('a.csv', 'b.npy')],
  [/tar -xf/, raw(`${'a.csv'.padEnd(257, '\0')}ustar`)],
  [/xz -dk/, raw('\xfd7zXZ\0')],
  [/bzip2 -dk/, raw('BZh91AY&SY')],
  [/zstd -d/, raw('\x28\xb5\x2f\xfd')],
  [/HDF5.*astropy/, raw('\x89HDF\r\n\x1a\n')],
  [/HDF5/, raw(`${'MATLAB 7.3'.padEnd(512)}\x89HDF\r\n\x1a\n`)],
  [/ROOT.*uproot/, raw('root\0\0\xf3')],
  [/PDF/, raw('%PDF-1.7')],
  [/PNG image/, raw('\x89PNG\r\n\x1a\n')],
  [/JPEG image/, raw('\xff\xd8\xff\xe0')],
  [/HTML page.*read_html/, raw('\n<!DOCTYPE html>\n<html>')],
] as const)('a foreign file is refused with %s', ([message, bytes]) => {
  expect(() => refuseForeign(bytes)).toThrow(message)
})

test('what can be read is let through', () => {
  const texts = ['', 'root,time\n1,2', 'BZh,n\n1,2', '<?xml version="1.0"?><VOTABLE><TABLE>']
  for (const bytes of [...texts.map(raw), zip('t.npy'), zip('a', 'xl/workbook.xml')]) {
    expect(() => refuseForeign(bytes)).not.toThrow()
  }
})
