import { expect, test } from 'vitest'
import { json } from '../../src/containers/json'
import { cellsOf, namesOf, openText } from './open-text'

const open = (text: string) => openText(json, text)[0]

test.for([
  '[{"t":1,"y":5},{"t":3,"y":"6"}]',
  '{"t":1,"y":5}\n{"t":3,"y":6}\n',
  '{"t":[1,3],"y":[5,6]}',
  '[["t","y"],["1","5"],["3","6"]]',
  '{"t":{"0":1,"1":3},"y":{"0":5,"1":6}}',
  '{"0":{"t":1,"y":5},"1":{"t":3,"y":6}}',
  '{"columns":["t","y"],"index":[0,1],"data":[[1,5],[3,6]]}',
  '{"fields":[{"name":"t"},{"name":"y"}],"data":[[1,5],[3,6]]}',
  '{"schema":{"fields":[{"name":"t"},{"name":"y"}]},"data":[{"t":1,"y":5},{"t":3,"y":6}]}',
  '{"status":{"ok":true},"result":{"t":[1,3],"y":[5,6]}}',
])('reads the table in %s', (text) => {
  const table = open(text)
  expect(namesOf(table)).toEqual(['t', 'y'])
  expect(cellsOf(table)).toEqual([
    [1, 3],
    [5, 6],
  ])
  expect(table.warnings).toEqual([])
})

test.for([
  '{"y":{"2024-01-01":5,"2024-01-02":6}}',
  '{"2024-01-01":{"y":5},"2024-01-02":{"y":6}}',
  '{"2024-01-01":5,"2024-01-02":6}',
  '{"columns":["y"],"index":["2024-01-01","2024-01-02"],"data":[[5],[6]]}',
])('keeps the index of %s', (text) => {
  expect(cellsOf(open(text))).toEqual([
    ['2024-01-01', '2024-01-02'],
    [5, 6],
  ])
})

test('columns that are numbered are not taken for rows', () => {
  expect(cellsOf(open('{"0":{"0":1,"1":3},"1":{"0":5,"1":6}}'))).toEqual([
    [1, 3],
    [5, 6],
  ])
})

test('records inside records give dotted names', () => {
  const table = open('[{"t":1,"a":{"b":2,"c":{"d":true}}},{"t":3,"a":null}]')
  expect(namesOf(table)).toEqual(['t', 'a.b', 'a.c.d'])
  expect(cellsOf(table)[2]).toEqual([1, Number.NaN])
})

test.for(['[{"t":1,"n":[1,2]},{"t":2,"n":[3,null]}]', '{"t":[1,2],"n":[[1,2],[3,null]]}'])(
  'cells are vectors in %s',
  (text) => {
    const [, counts] = open(text).columns
    expect(counts).toMatchObject({ size: 2, kind: 'number' })
    expect([...counts.numbers(1)]).toEqual([2, Number.NaN])
  },
)

test('vectors of different lengths have no size, and only come as arrays', () => {
  const [ragged] = open('[{"n":[1,2]},{"n":[3]}]').columns
  expect(ragged.size).toBe(0)
  expect(ragged.arrays?.()).toEqual([Float64Array.of(1, 2), Float64Array.of(3)])
  expect(() => ragged.numbers()).toThrow(/differ in length/)
})

test('scalars beside the table are keywords', () => {
  const { keywords } = open('{"object":"M87","meta":{"mjdref":5},"t":[1,2]}')
  expect(Object.fromEntries(keywords)).toEqual({ OBJECT: 'M87', MJDREF: 5 })
})

test("Python's NaN and Infinity are read, and left alone in strings", () => {
  expect(cellsOf(open('{"y":[NaN,-Infinity,1],"s":["a, NaN]","Infinity","b"]}'))).toEqual([
    [Number.NaN, -Infinity, 1],
    ['a, NaN]', 'Infinity', 'b'],
  ])
})

test.for<[string, RegExp]>([
  ['[1,2', /cut short/],
  ['[1,2,]', /trailing comma/],
  ['{"a":1}', /no one table/],
  ['{"a":[1],"b":[1,2]}', /make them equal/],
  ['[[1,2],[3]]', /Entry 2/],
  ['[1,2,"x"]', /Entry 3, column 1: found "x"/],
])('refuses %s', ([text, message]) => {
  expect(() => cellsOf(open(text))).toThrow(message)
})
