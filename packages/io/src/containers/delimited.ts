import type { Container } from '../container'
import { parseDelimited } from './text/delimited'
import { headOf } from './text/encoding'
import { checkedText } from './text/limits'

/** CSV, TSV and spaced text, with or without a header. */
export const delimited: Container = {
  name: 'columns',
  recognises: (bytes) => !headOf(bytes).includes('\0'),
  usesDecimalMark: true,
  open: (bytes, options) => [parseDelimited(checkedText(bytes), options)],
}
