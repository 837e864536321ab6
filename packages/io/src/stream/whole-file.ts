import { ecsv } from '../containers/ecsv'
import { ipac } from '../containers/ipac'
import { qdp } from '../containers/qdp'
import { headOf } from '../containers/text/encoding'
import { batseCat64ms } from '../formats/batse-cat64ms'
import { batseTteascii } from '../formats/batse-tteascii'

const OPENING =
  /^(?:SIMPLE {2}=|PAR1|.NUMPY|\s*(?:\{|\[\s*(?:[[{]|-?\d[\d.]*(?:e[+-]?\d+)?\s*(?:[,\]]|$)|-?[\d.]*e?[+-]?$)|<[?!a-z]))/i
const isBinary = (byte: number): boolean => byte < 9 || byte === 0x1f

/**
 * Whether input that starts so is a file to read whole, such as FITS, gzip or JSON, and not lines to
 * read as they come. Undefined until enough has arrived to tell.
 *
 * @internal
 */
export function isWholeFile(head: Uint8Array): boolean | undefined {
  const end = head.findIndex((byte) => byte === 10 || byte === 13)
  if (end < 0 && head.length < 80) return undefined
  const isWide = head[0] >= 0xfe && head[1] >= 0xfe
  if (isWide || head.subarray(0, end < 0 ? 80 : end).some(isBinary)) return true
  const formats = [batseTteascii, batseCat64ms, ecsv, ipac, qdp]
  return OPENING.test(headOf(head, 80)) || formats.some((format) => format.recognises(head))
}
