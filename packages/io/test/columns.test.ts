import { InputError, OptionError } from '@bayesblocks/core'
import { expect, test } from 'vitest'
import { type ReadOptions, readDataset } from '../src'

const read = (text: string, options?: ReadOptions) =>
  readDataset(new TextEncoder().encode(text), options)
const of = (...values: number[]) => Float64Array.from(values)

test('without a header, one column is events, two are bins and three are measures', () => {
  expect(read('0.5\n-1e1\n2')).toMatchObject({ mode: 'events', times: of(0.5, -10, 2) })
  expect(read('1 5\n2 0\n3 7\n')).toMatchObject({
    mode: 'bins',
    starts: of(0.5, 1.5, 2.5),
    stops: of(1.5, 2.5, 3.5),
    counts: of(5, 0, 7),
    reading: expect.stringMatching(/centre of its bin/),
    warnings: [],
  })
  expect(read('1,-5,0.5\n4,6,2\n')).toMatchObject({
    mode: 'measures',
    times: of(1, 4),
    values: of(-5, 6),
    errors: of(0.5, 2),
  })
})

test.for([
  'time,flux,error\n1,5,2\n3,6,4\n',
  '\ufeff"ERROR","Time","Flux"\r\n2,1,5\r\n\r\n4,3,6\r\n',
  '# time flux error\n 1\t5  2 # first\r3 6 4',
  'Flux (Jy),Time [s],Error (Jy)\n5,1,2\n6,3,4\n',
  '###\n#Notes!\n#,time,flux,error\n1,1,5,2\n2,3,6,4\n',
  'rownames,time,note,flux,error\n1,1,a,5,2\n2,3,b,6,4\n',
])('finds columns by their names in %j', (text) => {
  expect(read(text)).toMatchObject({ times: of(1, 3), values: of(5, 6), errors: of(2, 4) })
})

test('options choose columns by name or number, and the reading says which', () => {
  expect(read('a,b,c\n7,1,9\n8,2,4\n', { timeColumn: 'B', countsColumn: 3 })).toMatchObject({
    reading: expect.stringContaining(
      'Read as bins, with time from column "b", counts from column "c".',
    ),
    starts: of(0.5, 1.5),
    counts: of(9, 4),
  })
})

test('unnamed columns that go unused are counted in a warning', () => {
  expect(read('1 5\n2 25\n', { mode: 'events' }).warnings).toEqual([
    expect.stringMatching(/1 of 2 columns/),
  ])
})

test('rows left out of even bins are gaps, with a warning', () => {
  const dataset = read('time,counts\n1,5\n2,6\n5,7\n')
  expect(dataset).toMatchObject({ starts: of(0.5, 1.5, 4.5), stops: of(1.5, 2.5, 5.5) })
  expect(dataset.warnings.join()).toMatch(/2 bins have no row.* as gaps/)
})

test.for<[string, RegExp, ReadOptions?]>([
  ['', /no data/],
  ['\0\u0001', /not in a format/],
  ['1,5\n2,25\n', /decimal comma.*`mode`/],
  ['1\n####\n2\n', /Line 2, column 1: found "####"/],
  ['####\n1\n2\n', /Line 1, column 1: found "####"/],
  ['time\tcounts\n1\t1,234\n2\t999\n', /decimals or thousands/],
  ['time\n03/04/2024\n05/04/2024\n', /Line 2.*swapped.*`dateOrder`/],
  ['time\n13/04/2024\n04/13/2024\n', /Line 3.*a date such as 31\/01/],
  ['time\n2024-02-28\n2024-02-29\n2024-02-30\n', /Line 4/],
  ['created,closed\n2024-01-01,2024-01-05\n', /Both .*`timeColumn`/],
  ['time,note\n1,"a\n2,b\n', /Line 2: a quote/],
  ['time\n23:59:00\n00:01:00\n', /Line 3.*have a date/],
  ['1x\n2\n3\n', /Line 1, column 1: found "1x"/],
  ['time,counts\n#DIV/0!,5\n2,6\n', /Line 2, column "time": found "#DIV\/0!"/],
  ['time,counts\n1,5\n####,6\n', /Line 3, column "time": found "####"/],
  ['#N/A\n2\n3\n', /Line 1, column 1: found "#N\/A"/],
  ['1\n1.#INF\n', /Line 2, column 1: found "1.#INF"/],
  ['1\n0x10\n', /Line 2/],
  ['1\n1e999\n', /Line 2/],
  ['time,counts\n1,5\n2,-1\n', /Line 3, .* 0 or more/],
  ['1 5 1\n2 5 -1\n', /Line 2, column 3: .* 0 or more/],
  ['1 5\n2\n', /Line 2: the number of columns is 1, but 2/],
  ['1 0.5\n2 0.7\n4.3 0.1\n', /Cannot tell .*`mode`/],
  ['time,counts\n1,5\n2,5\n3.4,5\n', /even steps/],
  ['# tick: 0\n1\n2\n', /above 0/],
])('refuses %j', ([text, message, options]) => {
  expect(() => read(text, options)).toThrow(InputError)
  expect(() => read(text, options)).toThrow(message)
})

test.for<[ReadOptions, RegExp]>([
  [{ timeColumn: 'when' }, /from 1 to 2, or a name: "time", "counts"/],
  [{ timeColumn: 1, countsColumn: 'time' }, /as another option does/],
  [{ mode: 'events', countsColumn: 2 }, /`countsColumn` does not apply to events/],
  [{ timeUnit: 'd' }, /the file states "s"/],
])('refuses the options %o', ([options, message]) => {
  const run = () => read('# timeUnit: s\ntime,counts\n1,5\n2,6\n', options)
  expect(run).toThrow(OptionError)
  expect(run).toThrow(message)
})

test('a lone column with decimal commas is read whole, once something shows that it is one', () => {
  const times = of(1.5, 2.25)
  expect(read('1,5\n2,25\n', { mode: 'events' })).toMatchObject({ times })
  expect(read('time\n1,5\n2,25\n')).toMatchObject({ times })
  expect(read('1,05\n2,25\n')).toMatchObject({ times: of(1.05, 2.25) })
  expect(read('1,5\n2,25\n', { mode: 'bins' })).toMatchObject({ counts: of(5, 25) })
})

test('limits, empty values and errors of zero are left out and counted', () => {
  const dataset = read('t flux err\n1 5 2\n2 < 8e-8 -\n3 NaN 1\n4 6 0\n5 <1 1\n6 7 3\n')
  expect(dataset).toMatchObject({ times: of(1, 6), values: of(5, 7), errors: of(2, 3) })
  expect(dataset.warnings.join()).toMatch(/2 of 6 .*limit.*1 of 6 .*no number.*1 of 6 .*error of 0/)
})

test('units are adopted, and errors are matched to their values', () => {
  expect(
    read('MJD,index_err,Flux [Jy],flux_errn,flux_errp,timedel (s)\n5e4,9,1,-1,3,43200\n'),
  ).toMatchObject({
    timeUnit: 'd',
    mjdRef: [0, 0],
    valueUnit: 'Jy',
    errors: of(2),
    widths: of(0.5),
  })
  expect(read('time_ms,PHA,Energy (MeV),det\n1,2,3,4\n')).toMatchObject({
    timeUnit: 'ms',
    channels: Int32Array.of(2),
    energies: of(3000),
    detectors: Int32Array.of(4),
  })
})

test.for(['height\n3\n1\n', 'name,mass\na,3\nb,1\n', ',x\n0,3\n1,1\n'])(
  'the bare values of %j are events',
  (text) => expect(read(text)).toMatchObject({ mode: 'events', times: of(3, 1) }),
)

const stamps = of(...[0, 5, 3600].map((later) => Date.UTC(2024, 2, 13, 14, 5, 6) / 1000 + later))
const CLOCKS = ['14:05:06', '14:05:11', '15:05:06']

test.for<[string, (clock: string) => string]>([
  ['time', (clock) => `2024-03-13T${clock}Z`],
  ['time', (clock) => `2024-03-14T${clock.replace(/^1/, '0')}+14:00`],
  ['when', (clock) => `13.03.2024 ${clock}`],
  ['Timestamp', (clock) => `3/13/24 ${Number(clock.slice(0, 2)) - 12}${clock.slice(2)} PM`],
  ['time', (clock) => `"Wed, 13 Mar 2024 ${clock} GMT"`],
  ['time', (clock) => `March 13, 2024 ${clock}`],
  ['Date,Time', (clock) => `2024/03/13,${clock}`],
  ['timestamp level', (clock) => `2024-03-13 ${clock} INFO`],
  ['id,error,created_at,bytes,note', (clock) => `7,no,2024-03-13 ${clock},512,"a, ""b""\nc"`],
])('reads the dates under %j as seconds in UTC', ([header, row]) => {
  expect(read([header, ...CLOCKS.map(row)].join('\n'))).toMatchObject({
    mode: 'events',
    times: stamps,
    dates: true,
    timeUnit: 's',
    timeSystem: 'UTC',
  })
})

test('`dateOrder` settles day and month, and a date starts its bin', () => {
  const text = 'date,count\n01/02/2024,5\n01/03/2024,6\n'
  const day = (month: number, date: number) => Date.UTC(2024, month - 1, date) / 1000
  expect(read('date\n20240301\n')).toMatchObject({ times: of(day(3, 1)) })
  expect(read(text, { dateOrder: 'mdy' })).toMatchObject({ stops: of(day(1, 3), day(1, 4)) })
  expect(read(text, { dateOrder: 'dmy' })).toMatchObject({ stops: of(day(3, 1), day(4, 1)) })
})

const TABLE = 'time,flux (µJy),error\n1.5,1200.25,0.5\n2.5,-3,0.125\n'
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

test.for(
  Object.entries({
    'UTF-16': utf16(`\ufeff${TABLE}`),
    'UTF-16 with no mark': utf16(TABLE),
    'big-endian UTF-16': utf16(`\ufeff${TABLE}`).swap16(),
    'a byte order mark': `\ufeff${TABLE}`,
    'Latin-1': Buffer.from(TABLE, 'latin1'),
    'semicolons and decimal commas': TABLE.replaceAll(',', ';').replaceAll('.', ','),
    'grouped thousands': TABLE.replace('1200.25', '"1,200.25"'),
    'a sep= line': `sep=|\n${TABLE.replaceAll(',', '|')}`,
    tabs: TABLE.replaceAll(',', '\t'),
    spaces: TABLE.replaceAll(',', '   '),
    'CR LF': TABLE.replaceAll('\n', '\r\n'),
    CR: TABLE.replaceAll('\n', '\r'),
    capitals: TABLE.replace(/time|flux|error/g, (name) => name.toUpperCase()),
    'title rows': `Run 5,,\nExported,2024-01-01,\n\n${TABLE}`,
    'a row of units': TABLE.replace(' (µJy),error', ',error\ns,µJy,µJy'),
    'empty rows': TABLE.replaceAll('\n', '\n,,\n\n'),
    'trailing commas': TABLE.replaceAll('\n', ',\n'),
    'a code fence': `\`\`\`csv\n${TABLE}\`\`\`\n`,
    'Fortran exponents': TABLE.replace('1200.25', '1.20025D+03'),
  }),
)('a table saved with %s reads the same', ([, saved]) => {
  expect(readDataset(Buffer.from(saved))).toMatchObject({
    times: of(1.5, 2.5),
    values: of(1200.25, -3),
    errors: of(0.5, 0.125),
    valueUnit: 'µJy',
  })
})
