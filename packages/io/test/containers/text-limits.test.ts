import { gzipSync } from 'node:zlib'
import { InputError } from '@bayesblocks/core'
import { expect, test } from 'vitest'
import type { Container } from '../../src/container'
import { delimited } from '../../src/containers/delimited'
import { ecsv } from '../../src/containers/ecsv'
import { json } from '../../src/containers/json'
import { log } from '../../src/containers/log'
import { qdp } from '../../src/containers/qdp'
import { gunzip } from '../../src/gzip'
import { cellsOf, openText } from './open-text'

const SAMPLES: [string, Container, string][] = [
  ['delimited', delimited, 'Title\n; note\ntime flux (Jy) note\ns Jy -\n1.5 <3 "a b"\n2.5 4\n'],
  ['numbered', delimited, '# 1 MJD  Date [d]\n# 2 FLUX  Flux\n1;2,5\n2;3,5\n'],
  [
    'ECSV',
    ecsv,
    "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: t, datatype: float64}\n# - {name: n, subtype: 'int64[2]'}\nt n\n1 [1,2]\n",
  ],
  ['QDP', qdp, 'READ SERR 2\nLAB Y c/s\n! WT\n1 2 -\n3\nNO NO NO\n4 5 6\n'],
  ['log', log, '2024-01-01 12:00:00 INFO a\n2024-01-01 12:00:01 WARN b\n'],
  ['JSON', json, '{"a":1,"columns":["t"],"data":[{"t":1,"b":{"c":[1,NaN]}},{"t":2}]}'],
]

test.for(SAMPLES.slice(0, -1))('a line past the limit is refused in %s', ([, container, text]) => {
  expect(() => openText(container, text + '1 '.repeat(3e6))).toThrow(/limit of 4 MiB/)
})

test('a row of too many columns is refused', () => {
  expect(() => openText(delimited, '1,'.repeat(2e4))).toThrow(/limit is 10,000/)
  expect(() => openText(qdp, `READ SERR 2\n${'1 '.repeat(2e4)}`)).toThrow(/limit is 10,000/)
})

test('a gzip file that is bound to pass the limit is refused before its end is reached', () => {
  const packed = gzipSync(new Uint8Array(2 ** 28), { level: 1 })
  packed.fill(255, packed.length >> 1, packed.length - 8)
  expect(() => gunzip(packed, 2 ** 27.5)).toThrow(/past the limit/)
})

test('each entry of a log is a date', () => {
  const [table] = openText(log, `${SAMPLES[4][2]}  at line 5\n`)
  expect(cellsOf(table)).toEqual([['2024-01-01 12:00:00', '2024-01-01 12:00:01']])
  expect(table.warnings.join()).toMatch(/no time \(1\)/)
})

test.for(SAMPLES)('damage to %s gives a table or an InputError', ([, container, text]) => {
  let state = 20240313
  const next = (bound: number) => {
    state = (state * 48271) % 2147483647
    return state % bound
  }
  const marks = Buffer.from('\n\r\t ,;"#<-.:e09[]{}\0')
  for (let trial = 0; trial < 500; trial++) {
    const bytes = Buffer.from(text).subarray(0, trial % 3 ? undefined : next(text.length))
    for (let k = next(5); k > 0; k--) {
      bytes[next(text.length)] = next(4) ? marks[next(marks.length)] : next(256)
    }
    try {
      container.open(bytes, {}).map(cellsOf)
    } catch (error) {
      expect(error, JSON.stringify(bytes.toString('latin1'))).toBeInstanceOf(InputError)
    }
  }
})
