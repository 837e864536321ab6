import { allowOnly, checkSize, type EventDataset, InputError, OptionError } from '@bayesblocks/core'
import { headOf } from '../containers/text/encoding'
import { decode, parseNumber, quote } from '../fields'
import type { ReadOptions } from '../read-options'
import type { TextFormat } from './format'

const NAME = 'batse-tteascii'
const TICK = 2e-6
const HEADER =
  /^\s*BATSE burst trig#, trigtime =\s*(\d+)\s+(\S+)\s*\n\s*npts =\s*(\d+)[ \t]*\n(?:\s*[^\s\d-].*\n|.*\n){3}/i
const CUT_SHORT = 'it is cut short, so fetch it again'

/** BATSE's time-tagged events as text: a header, then all times, all channels, all detectors. */
export const batseTteascii: TextFormat = {
  name: NAME,
  recognises: (bytes) => /^\s*BATSE burst trig#, trigtime/i.test(headOf(bytes, 256)),
  read,
  outline: (bytes) => [
    {
      number: 1,
      rows: read(bytes, {}).times.length,
      columns: [
        { name: 'time', type: 'number', unit: 'us' },
        { name: 'channel', type: 'number' },
        { name: 'detector', type: 'number' },
      ],
    },
  ],
}

function read(bytes: Uint8Array, options: ReadOptions): EventDataset {
  allowOnly(options, ['mode'], 'a BATSE tteascii file')
  if (options.mode !== undefined && options.mode !== 'events') {
    throw new OptionError(
      `\`mode\` is "${options.mode}", but a BATSE tteascii file holds events; convert them with \`bins\` or \`spill\`.`,
    )
  }
  const text = decode(bytes).replace(/\r\r\n|\r\n?/g, '\n')
  const header = HEADER.exec(text)
  const triggerTime = parseNumber(header?.[2] ?? '')
  if (!header || Number.isNaN(triggerTime)) {
    throw new InputError('The five lines of the BATSE header are damaged; fetch the file again.')
  }
  const size = Number(header[3])
  const claim = `The header promises ${size} photons`
  // A photon is three numbers, each of at least a digit and a space.
  if (6 * size - 1 > text.length - header[0].length) {
    throw new InputError(`${claim}, but the file is too small for them; ${CUT_SHORT}.`)
  }
  checkSize(size, 'events')

  const cursor = { text, at: header[0].length, claim }
  // Dividing rounds once; multiplying by 1e-6 would round twice.
  const times = readColumn(cursor, size, 'time', -Infinity, Infinity, 1e6)
  const channels = new Int32Array(readColumn(cursor, size, 'channel', 1, 4))
  const detectors = new Int32Array(readColumn(cursor, size, 'detector', 0, 7))
  if (text.slice(cursor.at).trim() !== '') {
    throw new InputError(`${claim}, but the file holds more than that; fetch it again.`)
  }
  return {
    mode: 'events',
    format: NAME,
    reading: `Read as the time-tagged events of BATSE trigger ${Number(header[1])}.`,
    timeUnit: 's',
    triggerTime,
    tick: TICK,
    times,
    channels,
    detectors,
    warnings: [],
  }
}

interface Cursor {
  text: string
  at: number
  claim: string
}

/** The next `size` whole numbers, each from `low` to `high`, over `divisor`. */
function readColumn(
  cursor: Cursor,
  size: number,
  what: string,
  low: number,
  high: number,
  divisor = 1,
): Float64Array {
  const values = new Float64Array(size)
  for (let photon = 0; ; photon++) {
    photon = readPlain(cursor, values, photon, low, high, divisor)
    if (photon === size) return values
    values[photon] = readOther(cursor, `${what} of photon ${photon + 1}`, low, high) / divisor
  }
}

/** Reads for as long as the numbers are plain digits and in range, and says how far that was. */
function readPlain(
  cursor: Cursor,
  values: Float64Array,
  from: number,
  low: number,
  high: number,
  divisor: number,
): number {
  const { text } = cursor
  let count = from
  let value = -1
  for (let at = cursor.at; at < text.length && count < values.length; at++) {
    const code = text.charCodeAt(at)
    if (code >= 48 && code <= 57 && value < 1e8) value = (value < 0 ? 0 : 10 * value) + code - 48
    else if (code !== 32 && code !== 10) break
    else if (value >= 0) {
      if (value < low || value > high) break
      values[count++] = value / divisor
      value = -1
      cursor.at = at
    }
  }
  return count
}

function readOther(cursor: Cursor, what: string, low: number, high: number): number {
  const { text, claim } = cursor
  const fields = /\S+/g
  fields.lastIndex = cursor.at
  const field = fields.exec(text)
  if (!field) throw new InputError(`${claim}, but the file ends before the ${what}; ${CUT_SHORT}.`)
  cursor.at = fields.lastIndex
  const value = parseNumber(field[0])
  if (Number.isInteger(value) && value >= low && value <= high) return value
  const line = text.slice(0, field.index).split('\n').length
  const range = Number.isFinite(high) ? ` from ${low} to ${high}` : ''
  throw new InputError(
    `Line ${line}: the ${what} is ${quote(field[0])}, but must be a whole number${range}; fetch the file again.`,
  )
}
