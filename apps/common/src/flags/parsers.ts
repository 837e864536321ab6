/** Turns the text of a flag into its value, or into `undefined` if it is not what is expected. */
export interface Parser<T> {
  expects: string
  parse(text: string): T | undefined
}

// `Number` alone would also take '', ' ' and '0x10'.
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

export const number: Parser<number> = {
  expects: 'a number',
  parse: (text) => (DECIMAL.test(text) && Number.isFinite(+text) ? +text : undefined),
}

export const whole: Parser<number> = {
  expects: 'a whole number',
  parse: (text) => (Number.isInteger(number.parse(text)) ? +text : undefined),
}

/** A number, or one with a unit as its text. Whether there is such a unit is for the analysis to say. */
export const length: Parser<number | string> = {
  expects: 'a number, or one with a unit such as 64ms',
  parse(text) {
    const [, digits = '', unit] = /^(.*[\d.]) ?(\p{L}*)$/u.exec(text) ?? []
    const value = number.parse(digits)
    return unit && value !== undefined ? digits + unit : number.parse(text)
  },
}

/** Any text but an empty one or another flag, which both mean that the value was left out. */
export function word(expects: string): Parser<string> {
  return { expects, parse: (text) => (text === '' || text.startsWith('--') ? undefined : text) }
}

export function oneOf<const T extends string>(...choices: T[]): Parser<T> {
  return {
    expects: `one of ${choices.join(', ')}`,
    parse: (text) => choices.find((choice) => choice === text),
  }
}

export function either<A, B>(first: Parser<A>, second: Parser<B>, expects: string): Parser<A | B> {
  return { expects, parse: (text) => first.parse(text) ?? second.parse(text) }
}

/** The shape of an ISO date. Whether there is such a day is for the analysis to say. */
export const date: Parser<string> = {
  expects: 'a date',
  parse: (text) => (/^\d{4}(-\d\d-\d\d|\d{4}T)/.test(text) ? text : undefined),
}

export const band: Parser<[number, number]> = {
  expects: 'two energies in keV, such as 50:300',
  parse(text) {
    const [low, high, ...rest] = text.split(':').map(number.parse)
    return low === undefined || high === undefined || rest.length > 0 ? undefined : [low, high]
  },
}

type Range = { start: number | string; stop: number | string }

/** Two lengths or two dates about a colon. A date can hold colons too, so each is tried. */
function parseRange(text: string): Range | undefined {
  for (const { index } of text.matchAll(/:/g)) {
    const ends = [text.slice(0, index).trim(), text.slice(index + 1).trim()]
    const [start, stop] = ends.map(length.parse)
    if (start !== undefined && stop !== undefined) return { start, stop }
    if (ends.every(date.parse)) return { start: ends[0], stop: ends[1] }
  }
  return undefined
}

export const range: Parser<Range> = {
  expects: 'two times or two dates, such as -1:5',
  parse: parseRange,
}

export const rangeOrAll: Parser<Range | 'all'> = {
  expects: range.expects,
  parse: (text) => (text === 'all' ? text : parseRange(text)),
}

/** Any text, even none, but another flag. */
export const text: Parser<string> = {
  expects: 'text',
  parse: (text) => (/^--[a-z]/.test(text) ? undefined : text),
}

const PIXELS: Record<string, number> = { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72 }

/** A width, and perhaps a height, in pixels. A unit after the last serves both. */
export const size: Parser<{ width: number; height?: number }> = {
  expects: 'a width of 280 to 4000 pixels, or a width and height, such as 600x400 or 8.8x6cm',
  parse(text) {
    const [, across = '', own, up, unit] =
      /^([\d.]+)(px|in|cm|mm|pt)?(?:[x×]([\d.]+)(px|in|cm|mm|pt)?)?$/.exec(text.toLowerCase()) ?? []
    const inPixels = (digits: string, unit = 'px') => Math.round(100 * +digits * PIXELS[unit]) / 100
    const width = inPixels(across, own ?? unit)
    if (!(width >= 280 && width <= 4000)) return undefined
    if (up === undefined) return { width }
    const height = inPixels(up, unit ?? own)
    return height > 0 && height <= 4000 ? { width, height } : undefined
  },
}

export const ranges = listOf(range, 'intervals')

/** Items parted by commas. */
export function listOf<T>(item: Parser<T>, expects: string): Parser<T[]> {
  return {
    expects,
    parse(text) {
      const list = text.split(',').map((part) => item.parse(part.trim()))
      return list.every((one) => one !== undefined) ? list : undefined
    },
  }
}

const MOST_LISTED = 100_000

/** Numbers parted by commas, where 10-20 stands for each whole number from 10 to 20. */
export function numbersAndRanges(item: Parser<number>, expects: string): Parser<number[]> {
  const run: Parser<[first: number, size: number]> = {
    expects,
    parse(text) {
      const [, first, last] = /^(\d{1,9})-(\d{1,9})$/.exec(text)?.map(Number) ?? []
      if (first <= last) return [first, last - first + 1]
      const one = item.parse(text)
      return one === undefined ? undefined : [one, 1]
    },
  }
  return {
    expects: `${expects}, at most ${MOST_LISTED} of them`,
    parse(text) {
      const runs = listOf(run, expects).parse(text)
      if (!runs || runs.reduce((sum, [, size]) => sum + size, 0) > MOST_LISTED) return undefined
      return runs.flatMap(([first, size]) => Array.from({ length: size }, (_, i) => first + i))
    },
  }
}
