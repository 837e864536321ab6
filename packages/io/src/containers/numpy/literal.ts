/** A Python literal. Tuples and lists are both arrays. */
export type Literal = string | number | boolean | null | Literal[] | Map<Literal, Literal>

const TOKEN = /u?'(?:[^'\\]|\\.)*'|u?"(?:[^"\\]|\\.)*"|\w+|\S/g
const CLOSERS = new Map(['()', '[]', '{}'].map(([open, close]) => [open, close]))
const WORDS = new Map([
  ['True', true],
  ['False', false],
  ['None', null],
])
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' }

/** Parses as much of Python as the header of an array uses, and throws on anything else. */
export function parseLiteral(source: string): Literal {
  const tokens = source.match(TOKEN) ?? []
  let at = 0
  function next(): Literal {
    const token = tokens[at++] ?? ''
    const closer = CLOSERS.get(token)
    if (!closer) return atom(token)
    const items: Literal[] = []
    while (tokens[at] !== closer) {
      items.push(next())
      if (tokens[at] === ',' || tokens[at] === ':') at++
    }
    at++
    if (token !== '{') return items
    return new Map(items.flatMap((key, i) => (i % 2 ? [] : [[key, items[i + 1]] as const])))
  }
  return next()
}

function atom(token: string): Literal {
  // Python 2 wrote long integers with an L.
  if (/^\d+L?$/.test(token)) return Number.parseInt(token, 10)
  const word = WORDS.get(token)
  if (word !== undefined) return word
  const text = /^u?(['"])(.*)\1$/s.exec(token)?.[2]
  if (text === undefined) throw new SyntaxError(`Unexpected ${token}`)
  return text.replace(/\\(x\w{2}|u\w{4}|U\w{8}|.)/g, (_, code: string) =>
    code.length > 1
      ? String.fromCodePoint(Number.parseInt(code.slice(1), 16))
      : (ESCAPES[code] ?? code),
  )
}
