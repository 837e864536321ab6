import { expect, test } from 'vitest'
import { logFormat, logTicks } from '../src/log-ticks'
import { quantityName, typesetUnit } from '../src/typeset'

test.each([
  'erg cm-2 s-1',
  'erg cm^{-2} s^{-1}',
  'erg/cm2/s',
  'erg/cm**2/s',
  'erg / (cm2 s)',
  'erg.cm**(-2).s^-1',
])('%s is typeset with raised powers', (unit) => {
  expect(typesetUnit(unit)).toBe('erg cm⁻² s⁻¹')
})

test.each([
  ['e-/s', 'e⁻ s⁻¹'],
  ['1 / (cm2 s TeV)', 'cm⁻² s⁻¹ TeV⁻¹'],
  ['10**-17 erg/s/Angstrom', '10⁻¹⁷ erg s⁻¹ Å⁻¹'],
  ['1e-12 W/m2', '10⁻¹² W m⁻²'],
  ['uJy', 'µJy'],
])('%s is %s', (unit, typeset) => {
  expect(typesetUnit(unit)).toBe(typeset)
})

test.each(['erg/cm2 s', 'mag(AB)', '0.3-10 keV', 'Hz^0.5', 'm**(1/2)', 'log(cm/s2)', '<b>'])(
  '%s is doubtful, and stays as it is',
  (unit) => {
    expect(typesetUnit(unit)).toBe(unit)
  },
)

test.each([
  ['PDCSAP_FLUX', 'e-/s', false, 'PDCSAP flux'],
  ['flux_15_350 [counts/s]', 'counts/s', false, 'Flux 15–350'],
  ['uJy', 'uJy', false, 'Flux density'],
  ['norm', 's-1 cm-2', false, 'Flux'],
  [undefined, 'count/s', false, 'Rate'],
  ['col2', undefined, false, 'Value'],
  ['mag', undefined, true, 'Magnitude'],
  ['g', undefined, true, 'g'],
])('a column %s in %s is named for what it holds', (column, unit, magnitude, name) => {
  expect(quantityName(column, unit, magnitude)).toBe(name)
})

test('a logarithmic axis of any span has two ticks or more, and not a crowd', () => {
  for (const low of [1e-13, 0.11, 3.1, 5.2, 870]) {
    for (const ratio of [1.02, 1.4, 2.2, 3.1, 8, 40, 1e3, 1e7, 1e20]) {
      for (const room of [2, 3.5, 7]) {
        const ticks = logTicks(low, low * ratio, room)
        expect(new Set(ticks.map(logFormat(ticks))).size, `${low} ${ratio}`).toBeGreaterThan(1)
        expect(ticks.length).toBeLessThanOrEqual(2 * room + 1)
      }
    }
  }
})
