import { expect, test } from 'vitest'
import { createStreamReader, isWholeFile } from '../src'

const encode = (text) => new TextEncoder().encode(text)

function readInPieces(text, options, size) {
  const got = { rows: [], bad: [], warnings: [] }
  const reader = createStreamReader(options, {
    begin: ({ timeUnit }) => Object.assign(got, { timeUnit }),
    event: (time) => got.rows.push(time),
    bin: ({ start, stop, counts, exposure }) => got.rows.push([start, stop, counts, exposure]),
    reject: (line) => got.bad.push(line),
    warn: (warning) => got.warnings.push(warning),
  })
  const bytes = encode(text)
  for (let at = 0; at < bytes.length; at += size) reader.push(bytes.subarray(at, at + size))
  reader.end()
  return got
}

/** What is read, which must not depend on how the text is cut. */
function read(text, options = {}) {
  const whole = readInPieces(text, options, 1e9)
  for (const size of [1, 2, 7]) expect(readInPieces(text, options, size)).toEqual(whole)
  return whole
}

test.for([
  '1.5\n2\n2\n3.25',
  '\ufefftime\r\n1.5\r\n2\r\n\r\n2\r\n3.25\r\n',
  '# a remark\rTIME\r1.5\r2 # another\r2\r3.25\r',
  'Run 12 of the night\npi,time\n3,1.5\n4,2\npi,time\n5,2\n6,3.25\n',
  '"Time (s)";"PHA"\n"1,5";3\n2;3\n2;3\n3,25;3\n',
  '# time energy\n 1.5  30\n2\t31\n2 5\n3.25e0 7\n',
  'time,\n1.5,\n2,\n2,\n3.25,\n',
  'time,site\n-,-\n1.5,a\n2,b\n2,c\n3.25,d\n',
  'time\n1,5\n2\n2\n3,25\n',
])('reads the events of %j', (text) => {
  expect(read(text)).toMatchObject({ rows: [1.5, 2, 2, 3.25], bad: [], warnings: [] })
})

test.for([
  ['time,counts\n1,5\n3,6\n7,0\n'],
  ['1 5\n3 6\n7 0\n'],
  ['0,2,5\n2,4,6\n6,8,0\n'],
  ['tstart\tcounts\n0\t5\n2\t6\n6\t0\n'],
  ['start,stop,counts,exposure,note\n0,2,5,2,a\n2,4,6,2,b\n4,6,0,0,c\n6,8,0,2,d\n'],
  ['a,b\n5,1\n6,3\n0,7\n', { timeColumn: 'b', countsColumn: 1 }],
  ['time counts\n1970-01-01 00:00:00 5\n1970-01-01 00:00:02 6\n1970-01-01 00:00:06 0\n'],
])('reads the bins of %j, with a missing one as a gap', ([text, options]) => {
  const rows = [
    [0, 2, 5, 2],
    [2, 4, 6, 2],
    [6, 8, 0, 2],
  ]
  expect(read(text, options)).toMatchObject({ rows, bad: [] })
})

test.for([
  ['1\r\n2\r\n\r\nx\r\n3\r\n', [4]],
  ['9e9\n1\n2\n3\n', [1]],
  ['1\n9e9\n2\n3\n', [2]],
  ['1\n2\n0\n3\n', [3]],
  ['time\n1.2.3\n1\n2\n3\n', [2]],
  ['1.2.3\n1\n2\n3\n', [1]],
])('leaves out only the bad line of %j', ([text, bad]) => {
  expect(read(text)).toMatchObject({ rows: [1, 2, 3], bad })
})

test('leaves out bins with bad counts, a wild stop or an overlap', () => {
  const { rows, bad } = read(
    'start,stop,counts\n0,1,4\n1,2,-1\n2,3,.5\n3,9e9,1\n4,5,6\n4,5,6\n5,6\n',
  )
  expect(rows.map((row) => row[2])).toEqual([4, 6])
  expect(bad).toEqual([3, 4, 5, 7, 8])
})

const binsAt = (times) => `time,counts\n${times.map((time) => `${time},5\n`).join('')}`

test('finds the width of bins whose times are rounded', () => {
  const times = Array.from({ length: 200 }, (_, i) => (i * 0.064).toFixed(2))
  const { rows, warnings } = read(binsAt(times))
  for (const [i, [start, , , exposure]] of rows.entries()) {
    if (i > 0) expect(start).toBe(rows[i - 1][1])
    if (i > 20) expect(exposure).toBeCloseTo(0.064, 3)
  }
  expect([rows.length, warnings]).toEqual([200, []])
})

test.for([
  [[1, 2, 3, 4, 6.5, 10.5, 14.5], 'Line 6'],
  [[1, 2, 3, 4, 8, 12, 16, 20, 24], 'Line 9'],
])('warns once that the widths of bins at %j are guessed', ([times, line]) => {
  expect(read(binsAt(times)).warnings).toEqual([expect.stringMatching(`^${line}: .*even steps`)])
})

test('takes missing bins without a warning', () => {
  expect(read(binsAt([1, 2, 3, 7, 8])).warnings).toEqual([])
})

test('names the columns of counts that it does not read', () => {
  const text = 'time,counts1,counts2\n1,5,6\n2,5,6\n'
  expect(read(text).warnings).toEqual([expect.stringContaining('not "counts2"')])
  expect(read(text, { countsColumn: 'counts2' }).warnings).toEqual([])
})

test('reads a comma as a mark of thousands only where it can be no other', () => {
  expect(read('time\n999.5\n"1,000.5"\n"1,001"\n"1,002.0"\n')).toMatchObject({
    rows: [999.5, 1000.5, 1002],
    bad: [4],
  })
})

test('puts an exposure into the unit of the times', () => {
  const got = read('time (s),counts,exposure (ms)\n1,5,500\n3,6,250\n')
  expect([got.timeUnit, ...got.rows.map((row) => row[3])]).toEqual(['s', 0.5, 0.25])
})

test.for([
  ['time,rate,error\n1,2.5,1\n', 'measures'],
  ['1.5,2.5,0.1\n', 'no names'],
  ['time,cumulative counts\n1,2\n', 'own counts'],
  ['time,k\n1,2\n', 'named as counts'],
  ['time\n', 'without a line'],
])('refuses %j', ([text, reason]) => {
  expect(() => read(text)).toThrow(reason)
})

test.for([
  ['[2024-01-01 10:00] started\n', false],
  ['[10:00:00] started\n', false],
  ['[1.5e3, 2]\n', true],
  ['[\n  -1.5\n', true],
  ['[\n', true],
])('tells a log line from JSON in %j', ([head, isJson]) => {
  expect(isWholeFile(encode(head))).toBe(isJson)
})

test('tells a whole file from lines as soon as it can', () => {
  const heads = ['1.5', '1.5\n', 'time\n', '{"time":\n', 'SIMPLE  = T'.padEnd(80)]
  expect(heads.map((head) => isWholeFile(encode(head)))).toEqual([
    undefined,
    false,
    false,
    true,
    true,
  ])
})
