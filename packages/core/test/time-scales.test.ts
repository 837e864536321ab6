import { expect, test } from 'vitest'
import { leadOver } from '../src'

const at = (date: string) => Date.parse(date) / 1000

test.each([
  ['TAI', '2016-12-31T23:59:59Z', 36],
  ['TAI', '2017-01-01', 37],
  ['tt(TAI)', '2020-01-01', 69.184],
  ['GPS', '1980-01-06', 0],
  ['UTC', '2020-01-01', 0],
  ['TCB', '2020-01-01', undefined],
  ['TT', '1971-12-31', undefined],
])('%s leads UTC on %s by %s s', (scale, date, lead) => {
  expect(leadOver(scale, at(date))).toBe(lead)
})
