import type { Container } from '../container'
import { isDescribed, parseDescribed } from './text/byte-by-byte'
import { parseDelimited } from './text/delimited'
import { headOf } from './text/encoding'
import { checkedText } from './text/limits'

/** CSV, TSV and spaced text, with or without a header. */
export const delimited: Container = {
  name: 'columns',
  recognises: (bytes) => !headOf(bytes).includes('\0'),
  usesDecimalMark: true,
  open(file, options) {
    const bytes = checkedText(file)
    return [isDescribed(bytes) ? parseDescribed(bytes) : parseDelimited(bytes, options)]
  },
}
