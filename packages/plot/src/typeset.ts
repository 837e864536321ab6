import { plain, raised } from './text'

const SYMBOLS = new Map([
  ['count', 'counts'],
  ['ct', 'counts'],
  ['cts', 'counts'],
  ['photon', 'photons'],
  ['e-', 'e⁻'],
  ['sec', 's'],
  ['uJy', 'µJy'],
  ['um', 'µm'],
  ['us', 'µs'],
  ['Angstrom', 'Å'],
  ['angstrom', 'Å'],
  ['AA', 'Å'],
])

/** A factor of ten, or a symbol with any power, as FITS, TeX, CDS and astropy write them. */
const FACTOR =
  /^(?:(?:1(?:\.0*)?e|10(?:\^|\*\*|(?=[+-])))[({]?([+-]?\d+)[)}]?|(e-(?!\d)|[\p{L}%]+)(?:(?:\^|\*\*)?(?:([+-]?\d)|\(([+-]?\d)\)|\{([+-]?\d)\}))?|1)(?=$|[\s/*.()])/u

/** A unit with raised powers: `erg/cm2/s` is `erg cm⁻² s⁻¹`. One that is not understood stays as it is. */
export function typesetUnit(unit: string): string {
  const factors: string[] = []
  let rest = unit.trim()
  let [sign, group] = [1, 1]
  while (rest) {
    const [mark] = /^(?:\/\s*\(?|[\s*.)])/.exec(rest) ?? []
    const [whole, ten, symbol, ...powers] = mark ? [mark] : (FACTOR.exec(rest) ?? [])
    // Whether the last symbol of `a/b c` is above or below the line is anyone's guess.
    if (!whole || (!mark && sign === 0)) return unit
    rest = rest.slice(whole.length)
    if (mark?.startsWith('/')) {
      if (group < 0) return unit
      ;[sign, group] = [-1, mark.endsWith('(') ? -1 : 1]
    } else if (mark === ')') [sign, group] = [0, 1]
    if (mark) continue
    const power = sign * Number(ten ?? powers.find(Boolean) ?? 1)
    if (ten) factors.push(`10${raised(power)}`)
    else if (symbol)
      factors.push((SYMBOLS.get(symbol) ?? symbol) + (power === 1 ? '' : raised(power)))
    if (sign < 0 && group > 0) sign = 0
  }
  return factors.join(' ') || unit
}

const KINDS: [unit: RegExp, kind: string][] = [
  [/Jy\b|(?:Hz|Å|eV|nm|µm)⁻¹/, 'Flux density'],
  [/m⁻²/, 'Flux'],
  [/^(?:10\S+ )?(?:erg s⁻¹|W)$/, 'Luminosity'],
  [/(?:^| )s⁻¹/, 'Rate'],
]

const NAMELESS = /^(?:y|val(?:ue)?s?|data|norm|(?:col(?:umn)?|f|field)?[ _]?\d+|)$/i
const COMMON = /\b(?:FLUX|RATE|COUNTS?|NET|MAG|SIGNAL|SOURCE|TOTAL)\b/g

/** What a column holds: its name without the unit or, if that says nothing, the kind of its unit. */
export function quantityName(column = '', unit = '', magnitude = false): string {
  const bare = unit ? column.replace(/\s*[[(][^[(]*[\])]\s*$/, cutIf(unit)) : column
  if (magnitude && /^(?:mag|magnitude|m)$/i.test(bare)) return 'Magnitude'
  if (NAMELESS.test(bare) || bare === unit) {
    const typeset = typesetUnit(unit)
    return magnitude ? 'Magnitude' : (KINDS.find(([mark]) => mark.test(typeset))?.[1] ?? 'Value')
  }
  const words = bare
    .replace(/(?<=\d)_(?=\d)/g, '–')
    .replaceAll('_', ' ')
    .replace(COMMON, (word) => word.toLowerCase())
  // The case of a lone letter tells one band from another.
  return plain(
    words.replace(/^[a-z](?=[a-z]{3})/, (letter) => letter.toUpperCase()),
    40,
  )
}

const cutIf = (unit: string) => (bracket: string) => (bracket.includes(unit) ? '' : bracket)
