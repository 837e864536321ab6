import { expect, test } from 'vitest'
import { packRows, unpack } from '../src/calibration/packing'

test('rows come back from their string, whatever the steps between them', () => {
  const rows = [0, 0.43, 0.87, 0.43, -0.45, 7.01, -3.3].map((value) =>
    [value, 1 - 0.88, 0.13].map((x) => Number(x.toFixed(2))),
  )
  expect(unpack(packRows(rows), 3)).toEqual(rows)
})
