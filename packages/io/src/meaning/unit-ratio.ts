import { secondsIn } from '../units'

/** A unit as a number times powers of base units. */
interface Unit {
  scale: number
  powers: Map<string, number>
}

const PREFIXES: Record<string, number> = {
  '': 1,
  p: 1e-12,
  n: 1e-9,
  u: 1e-6,
  μ: 1e-6,
  m: 1e-3,
  c: 1e-2,
  k: 1e3,
  M: 1e6,
  G: 1e9,
  T: 1e12,
}
const PREFIXED = /^([pnuμmckMGT]?)(Jy|jy|W|J|eV|Hz|mag|[Cc]rab|m)$/
const IN_JOULES: Record<string, number> = { erg: 1e-7, ergs: 1e-7, eV: 1.602176634e-19, J: 1, W: 1 }
const SHARES: Record<string, number> = { '%': 0.01, percent: 0.01, pct: 0.01, ppt: 1e-3, ppm: 1e-6 }
const TOKEN =
  /(\/)|([()])|(?:10(?:\*\*|\^)\(?|10(?=[+-])|1(?:\.0*)?e)([+-]?\d+)\)?|([\p{L}%]+)(?:\*\*|\^)?\(?([+-]?\d+)?\)?/giu

function parseUnit(text: string): Unit {
  const unit: Unit = { scale: 1, powers: new Map() }
  const raise = (base: string, power: number) =>
    unit.powers.set(base, (unit.powers.get(base) ?? 0) + power)
  // A slash governs the next symbol, or the brackets after it.
  let [sign, bracketed] = [1, false]
  for (const match of text
    .normalize('NFKC')
    .replaceAll('−', '-')
    .replace(/[{}]/g, '')
    .matchAll(TOKEN)) {
    const [whole, slash, bracket, exponent, symbol, written = '1'] = match
    if (slash) sign = -1
    else if (bracket === '(') bracketed = true
    else if (exponent) unit.scale *= 10 ** (sign * Number(exponent))
    else if (symbol) {
      const power = sign * Number(written)
      const [, prefix = '', base = symbol] = PREFIXED.exec(symbol) ?? []
      const seconds = secondsIn(symbol)
      unit.scale *=
        (seconds ?? SHARES[symbol] ?? PREFIXES[prefix] * (IN_JOULES[base] ?? 1)) ** power
      if (seconds) raise('s', power)
      else if (Object.hasOwn(IN_JOULES, base)) raise('J', power)
      else if (
        !/^(?:c|cts?|counts?|ph|photons?|fraction|ratio)$/i.test(symbol) &&
        !SHARES[symbol]
      ) {
        raise(base.toLowerCase(), power)
      }
      if (base === 'W') raise('s', -power)
    }
    if (whole.endsWith(')') && !whole.includes('(')) bracketed = false
    if (!slash && !bracketed) sign = 1
  }
  return unit
}

/** How many of `to` make one `from`, or undefined where they measure different things. */
export function unitRatio(from: string, to: string): number | undefined {
  if (from.toLowerCase() === to.toLowerCase() && !/^m/i.test(from)) return 1
  const [a, b] = [parseUnit(from), parseUnit(to)]
  const bases = [...a.powers.keys(), ...b.powers.keys()]
  const agree = bases.every((base) => (a.powers.get(base) ?? 0) === (b.powers.get(base) ?? 0))
  const ratio = Number((a.scale / b.scale).toPrecision(14))
  return agree && ratio > 0 && ratio < Infinity ? ratio : undefined
}
