import { InputError, type Interval, type TimeFrame } from '@bayesblocks/core'
import { textOf } from '../containers/text/encoding'
import { isRule, SPACE, skipBlanks, startsComment } from '../containers/text/records'
import { kindOf } from '../containers/text/spelling'
import { quote } from '../fields'
import { parseMetadata } from '../metadata'
import { stemOf, unitIn } from '../names/words'
import type { ReadOptions } from '../read-options'
import { timeRatio, timeUnitOf } from '../units'
import { createBinner, type StreamBin } from './bins'
import { chooseColumns } from './columns'
import { findHeading, type Heading, type Remark } from './heading'
import { createLineCutter, LONGEST } from './lines'
import { createOrder, type Row } from './order'
import { createRowParser } from './rows'

/**
 * The options of `readDataset` that need no sight of the whole file.
 *
 * @internal
 */
export const STREAM_OPTIONS = [
  'mode',
  'timeColumn',
  'countsColumn',
  'timeUnit',
  'timeZone',
  'dateOrder',
  'decimalMark',
] as const

/** @internal */
export interface StreamListener {
  /** Comes before any data, and again if the clock goes back. */
  begin(frame: TimeFrame & { goodTimes?: Interval[] }): void
  event(time: number, line: number): void
  bin(bin: StreamBin, line: number): void
  /** A line that was left out. */
  reject(line: number, reason: string): void
  warn(warning: string): void
}

const MOST_REMARKS = 200

/**
 * Reads lines of event times or binned counts as they arrive, in pieces cut anywhere, and tells the
 * listener of each in time order. Its memory does not grow.
 *
 * @throws InputError from `push` or `end`, when the first row shows that the stream cannot be read.
 * @internal
 */
export function createStreamReader(
  options: Pick<ReadOptions, (typeof STREAM_OPTIONS)[number]>,
  listener: StreamListener,
): { push(bytes: Uint8Array): void; end(): void } {
  const remarks: Remark[] = []
  let body: ReturnType<typeof openBody> | undefined
  const stray = ({ line, text }: Remark) => listener.reject(line, `${quote(text)} is not a row.`)

  function readLine(bytes: Uint8Array, start: number, to: number, line: number): void {
    const hasMark = bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf
    const from = hasMark ? start + 3 : start
    const first = skipBlanks(bytes, from, SPACE)
    if (first === to) return
    const isComment = startsComment(bytes, first, body?.separator ?? 59)
    if (!body) {
      const text = textOf(bytes, from, to)
      const { timeColumn, countsColumn, decimalMark } = options
      const heading = isComment
        ? undefined
        : findHeading(remarks, text, [timeColumn, countsColumn], decimalMark === 'comma')
      if (!heading) {
        if (isBlank(text)) return
        remarks.push({ text: isComment ? text.replace(/^[\s#%!/;]+/, '') : text, line, isComment })
        const [lost] = remarks.length > MOST_REMARKS ? remarks.splice(MOST_REMARKS / 2, 1) : []
        if (lost && !lost.isComment) stray(lost)
        return
      }
      heading.strays.forEach(stray)
      const comments = remarks.filter((one) => one.isComment).map((one) => one.text)
      body = openBody(heading, comments, options, listener)
    }
    if (isComment) return
    const row = body.parse(bytes, from, to, line)
    if (typeof row !== 'string') body.order.push(row)
    else {
      const text = textOf(bytes, from, to)
      if (text !== body.header && !isBlank(text)) listener.reject(line, row)
    }
  }

  const cutter = createLineCutter(readLine, (line) =>
    listener.reject(line, `It is longer than ${LONGEST} bytes.`),
  )
  return {
    // A Node Buffer is slower to cut than the plain array beneath it.
    push: (bytes) => cutter.push(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)),
    end() {
      cutter.end()
      if (!body) throw new InputError('It ended without a line of times or counts.')
      body.order.end()
    },
  }
}

function isBlank(text: string): boolean {
  return /^(?:[\s,;]*|```\w*)$/.test(text) || text === '\x1a' || isRule([text])
}

function openBody(heading: Heading, comments: string[], o: ReadOptions, listener: StreamListener) {
  const { names, units, row } = heading
  const warnings: string[] = []
  const stated = parseMetadata(comments, warnings)
  const columns = chooseColumns(names, row, { ...o, mode: o.mode ?? stated.mode })
  const parse = createRowParser(heading, columns, o)
  const unitOf = (index: number) =>
    timeUnitOf(units?.[index]?.replace(/^[([]|[)\]]$/g, '')) ?? timeUnitOf(unitIn(names?.[index]))
  const dates = stated.dates || kindOf(row[columns.time] ?? '') === 'date'
  const named = unitOf(columns.time) ?? timeUnitOf(stemOf(names?.[columns.time]))
  const timeUnit = dates ? 's' : (o.timeUnit ?? stated.timeUnit ?? named)
  const [exposureScale, widthScale] = [columns.exposure, columns.width].map((index) =>
    timeRatio(unitOf(index), timeUnit),
  )
  for (const warning of [...warnings, ...columns.warnings]) listener.warn(warning)
  listener.begin({ timeUnit, dates, goodTimes: stated.goodTimes })

  let toBin = createBinner(columns.isStart, listener)
  const acceptBin = (row: Row) => {
    row.exposure *= exposureScale
    row.width *= widthScale
    toBin(row)
  }
  const order = createOrder(columns.counts < 0, {
    accept: columns.counts < 0 ? ({ time, line }) => listener.event(time, line) : acceptBin,
    reject: listener.reject,
    restart({ line, time }) {
      listener.warn(`Line ${line}: The clock has gone back, so the watch starts afresh at ${time}.`)
      toBin = createBinner(columns.isStart, listener)
      listener.begin({ timeUnit, dates })
    },
  })
  return { parse, order, separator: heading.separator, header: heading.header }
}
