// Units as text that astropy reads, by the FITS rules and by its own, as what they mean.

/** A power of ten, and the power of each symbol. */
interface Unit {
  scale: number
  powers: Map<string, number>
  /** Whether the text that it came from needs no other spelling. */
  standard: boolean
}

const SPELLINGS: [RegExp, string][] = [
  [/^(?:counts?|cts|cnts?)$/i, 'count'],
  [/^photons?$/i, 'photon'],
  [/^ergs?$/i, 'erg'],
  [/^sec(?:ond)?s?$/i, 's'],
  [/^days?$/i, 'd'],
  [/^hours?$/i, 'h'],
  [/^minutes?$/i, 'min'],
  [/^years?$/i, 'yr'],
  [/^Å$/, 'Angstrom'],
  [/^μ(?=.)/, 'u'],
]
const SCALE = /^(?:10(?:\*\*|\^)?[({]?([+-]\d+|(?<=\D)\d+)[)}]?|1(?:\.0*)?e([+-]?\d+)|1(?= *\/))/i
const TOKEN =
  /[\s*·]+|\.(?!\d)|(\/|per\b)|([()])|(e-(?!\d)|\p{L}+)(?:(?:\*\*|\^)?(?:[({]([+-]?\d+)[)}]|([+-]?\d+)))?/guy

/** A unit in its standard spelling, such as `uJy` for `µJy`. Other text is left as it is. */
export function spellUnit(text: string | undefined): string | undefined {
  const unit = text === undefined ? undefined : parse(text)
  return unit && !unit.standard ? format(unit) : text
}

/** One unit times another (`power` 1) or over it (−1), reduced: `count/s` times `s` is `count`. */
export function combineUnits(
  first: string | undefined,
  second: string | undefined,
  power: 1 | -1,
): string | undefined {
  if (!first || !second) return undefined
  const [a, b] = [first, second].map(
    (text): Unit =>
      parse(text) ?? { scale: 0, powers: new Map([[`(${text})`, 1]]), standard: true },
  )
  for (const [symbol, own] of b.powers) raise(a, symbol, power * own)
  return format({ ...a, scale: a.scale + power * b.scale })
}

function raise({ powers }: Unit, symbol: string, power: number): void {
  powers.set(symbol, (powers.get(symbol) ?? 0) + power)
}

/** As in astropy, all that follows a slash divides, up to the end of its brackets. */
function parse(given: string): Unit | undefined {
  const text = given.normalize('NFKC').replaceAll('−', '-').trim()
  const [lead = '', ofTen, ofE] = SCALE.exec(text) ?? []
  const standard = text === given && (lead === '' || ofTen !== undefined)
  const unit: Unit = { scale: Number(ofTen ?? ofE ?? 0), powers: new Map(), standard }
  const groups = [{ outer: 1, sign: 1 }]
  let length = lead.length
  for (const token of text.slice(length).matchAll(TOKEN)) {
    const [whole, slash, bracket, word, enclosed, bare] = token
    const group = groups[groups.length - 1]
    // A word and then a bracket is a function, as in mag(AB).
    if (bracket === '(' && /\p{L}/u.test(text.charAt(length - 1))) return undefined
    length += whole.length
    if (slash) group.sign = -group.outer
    if (bracket === '(') groups.push({ outer: group.sign, sign: group.sign })
    if (bracket === ')' && groups.pop() && groups.length === 0) return undefined
    const symbol = word && respell(word, group.sign)
    if (symbol) raise(unit, symbol, group.sign * Number(enclosed ?? bare ?? 1))
    if (symbol !== word || /^per|[{·]/.test(slash ?? whole.replace(/^\p{L}+/u, ''))) {
      unit.standard = false
    }
  }
  return length === text.length && groups.length === 1 ? unit : undefined
}

function respell(word: string, sign: number): string {
  // Old headers are in upper case, and nothing is counted per siemens.
  if (word === 'S' && sign < 0) return 's'
  return SPELLINGS.reduce((symbol, [from, to]) => symbol.replace(from, to), word)
}

function format({ scale, powers }: Unit): string | undefined {
  const side = (sign: number, shown: number) =>
    [...powers]
      .filter(([, power]) => power * sign > 0)
      .map(([symbol, power]) => (power * shown === 1 ? symbol : `${symbol}${power * shown}`))
  const [above, below] = [side(1, 1), side(-1, -1)]
  // FITS has no 1/s.
  const symbols =
    above.length === 0 || below.length === 0
      ? [...above, ...side(-1, 1)].join(' ')
      : `${above.join(' ')}/${below.length > 1 ? `(${below.join(' ')})` : below[0]}`
  return `${scale === 0 ? '' : `10**${scale}`} ${symbols}`.trim() || undefined
}
