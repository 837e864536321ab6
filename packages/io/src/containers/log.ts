import { checkSize } from '@bayesblocks/core'
import type { Container } from '../container'
import type { Table } from '../table'
import { columnOf, tableOf } from './cells'
import { headOf, lineOf, linesOf } from './text/encoding'
import { checkedText } from './text/limits'

/** The Common Log Format of web servers: host, identity, user, time. */
const ACCESS = /^(?:\S+ ){3,4}\[(\d\d\/\w{3}\/\d{4}:\d\d:\d\d:\d\d [+-]\d{4})\] /
const STAMPED =
  /^\[?(\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d+)?(?: ?(?:Z|UTC|[+-]\d\d:?\d\d))?)\]?:? /
const LEVEL = /[ [](?:TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|CRITICAL|FATAL)[\]: ]/i

/** A web server's access log, or a program's log of times and levels. Each entry is an event. */
export const log: Container = {
  name: 'log',
  recognises(bytes) {
    const [first] = headOf(bytes).split(/[\r\n]/, 1)
    return ACCESS.test(first) || (STAMPED.test(first) && LEVEL.test(first))
  },
  open: (bytes) => [parse(checkedText(bytes))],
}

function parse(bytes: Uint8Array): Table {
  const stamps: string[] = []
  const offsets: number[] = []
  let skipped = 0
  for (const [line, at] of linesOf(bytes)) {
    const stamp = (STAMPED.exec(line) ?? ACCESS.exec(line))?.[1]
    if (stamp) {
      checkSize(stamps.push(stamp), 'rows')
      offsets.push(at)
    } else if (line.trim() !== '') skipped++
  }
  const place = (row: number): string => `Line ${lineOf(bytes, offsets[row])}`
  return tableOf({
    rows: stamps.length,
    columns: [{ ...columnOf({ number: 1 }, stamps, place), kind: 'date' }],
    place,
    warnings: skipped > 0 ? [`Skipped the lines with no time (${skipped}).`] : [],
  })
}
