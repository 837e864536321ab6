import { needsRealData } from '@bayesblocks/testing'
import { realFile } from '@bayesblocks/testing/outside'
import { expect, test } from 'vitest'
import { readDataset } from '../src'

const read = (text, options) => readDataset(new TextEncoder().encode(text), options)
const USE = { upperLimits: 'use' }
// scipy.stats.norm.ppf at 0.95 and 0.99.
const [Z95, Z99] = [1.6448536269514722, 2.3263478740408408]

test.for([
  ['a sign', 'time,flux,flux_err\n0,5.1,1.1\n1,<2.5,\n2,6.3,1.2\n'],
  ['a flag', 'time,flux,flux_err,is_ul\n0,5.1,1.1,0\n1,2.5,0,1\n2,6.3,1.2,0\n'],
  ['a flag, with an error', 'time,flux,flux_err,is_ul\n0,5.1,1.1,0\n1,2.5,0.3,1\n2,6.3,1.2,0\n'],
  ['a column', 'time,flux,flux_err,flux_ul\n0,5.1,1.1,\n1,,,2.5\n2,6.3,1.2,\n'],
  ['both', 'time,flux,flux_err,flux_ul,is_ul\n0,5.1,1.1,9,F\n1,,,2.5,T\n2,6.3,1.2,9,F\n'],
])('an upper limit marked by %s is dropped, or used as 0 with an error', ([, text]) => {
  expect(read(text).warnings.join()).toMatch(/1 of 3 rows.*`upperLimits`/)
  const used = read(text, USE)
  expect([...used.values]).toEqual([5.1, 0, 6.3])
  expect([...used.upperLimits]).toEqual([Number.NaN, 2.5, Number.NaN])
  expect(used.errors[1]).toBeCloseTo(2.5 / Z95, 10)
  expect(used.warnings).toEqual([])
  expect(read(text, { ...USE, limitLevel: 0.99 }).errors[1]).toBeCloseTo(2.5 / Z99, 10)
})

test('a limit that comes with its measurement keeps that, and a lower limit is still dropped', () => {
  const both = read(
    'time,flux,flux_err,flux_ul,is_ul\n0,5.1,1.1,9,F\n1,-0.4,1.3,2.5,T\n2,6.3,1.2,9,F\n',
    USE,
  )
  expect([both.values[1], both.errors[1]]).toEqual([-0.4, 1.3])
  const lower = read('time,flux,flux_err\n0,5.1,1.1\n1,>9,\n2,6.3,1.2\n', USE)
  expect(lower.warnings.join()).toMatch(/1 of 3 rows for being a lower limit/)
})

test('limits are refused for magnitudes, and a level without them', () => {
  const text = 'time,mag,mag_err\n0,15.1,0.1\n1,>19,\n2,16.3,0.2\n'
  expect(() => read(text, USE)).toThrow(/magnitudes.*give fluxes/)
  expect(() => read(text, { limitLevel: 0.9 })).toThrow(/set `upperLimits` to use/)
  expect(() => read(text, { ...USE, limitLevel: 95 })).toThrow(/such as 0.95/)
})

test('3C 454.3 gains its 35 limits', (context) => {
  needsRealData(context)
  const bytes = realFile('4FGL_J2253.9+1609_weekly_2_20_2025.csv')
  expect(readDataset(bytes, USE).values.length - readDataset(bytes).values.length).toBe(35)
})

test("a background's counts come with the scale that the file states", () => {
  const off = (names, cells) =>
    read(`time,counts,bg_counts${names}\n0,3,10${cells}\n1,4,20${cells}\n2,0,0${cells}\n`, {
      offColumn: 'bg_counts',
    }).off
  expect(off('', '')).toEqual({ counts: Float64Array.of(10, 20, 0) })
  expect(off(',alpha', ',0.2').scale[1]).toBe(0.2)
  expect(off(',area,bg_area,exposure,bg_exposure', ',1,5,0.5,1').scale[1]).toBeCloseTo(0.1, 12)
  expect(read('time,counts,bg_counts\n0,3,10\n1,4,20\n2,0,0\n').warnings.join()).toMatch(
    /`offColumn`/,
  )
})

test('negative counts get advice that does not clip them', () => {
  expect(() => read('time,counts\n0,3\n1,-2\n2,1\n')).toThrow(
    /errors, or give the counts before subtraction/,
  )
})

test("eROSITA's background is that of its broad band", (context) => {
  needsRealData(context)
  const { off } = readDataset(realFile('LightCurve_bexvar.fits'), { offColumn: 'BACK_COUNTS' })
  expect(off.counts.reduce((sum, count, i) => sum + count * off.scale[i], 0)).toBeCloseTo(143.3, 1)
})

test('the advice for an unused background names its counts, not its scale', () => {
  const { warnings } = read(
    'time,counts,back_counts,backratio\n0,5,10,0.1\n1,6,20,0.2\n2,7,15,0.3\n',
  )
  expect(warnings.join()).toMatch(/`offColumn` "back_counts"/)
  expect(warnings.join()).not.toMatch(/backratio/)
})

test.for([
  ['back', 0.5, 5],
  ['back', 4, 4],
  ['back_counts', 0.5, 0.5],
])('beside rates, a column %s that holds %d stands for %d counts', ([name, cell, counts]) => {
  const rows = [31, 47, 38, 52, 29, 44, 36, 41, 33, 50, 27, 45].map(
    (n, i) => `${10 * i},${n / 10},${Math.sqrt(n) / 10},${cell}`,
  )
  const { off } = read([`time,rate,error,${name}`, ...rows].join('\n'), { offColumn: name })
  expect(off.counts[0]).toBeCloseTo(counts, 9)
})
