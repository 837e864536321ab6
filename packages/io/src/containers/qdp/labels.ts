const COUNT_RATE =
  /(?:^|\s)(?:c|cts?|cnts?|counts?) ?(?:(?:\/|per) ?s(?:ec(?:ond)?)?|s(?:ec)?\^?-1)$/i
const ENERGY_BAND = /\d ?[kMG]?eV$/

const BRACKETED = /\(([^()]*)\)|\[([^[\]]*)\]/g
const BARE_UNIT = /(?:^|\s)(M?JD|s|sec|seconds|ms|ks|d|days|mag|m?Jy|m?Crab)$/

function plainOf(label: string): string {
  // PGPLOT's \u and \d raise and lower the text, and \fr sets a font.
  return label
    .slice(0, 200)
    .replace(/\\(?:f.|[ud])|"/gi, '')
    .trim()
}

const withoutBrackets = (text: string) => text.replace(BRACKETED, '').trim()

/** What the label of an axis names, without its unit. */
export function quantityOfLabel(label = ''): string | undefined {
  const bare = withoutBrackets(plainOf(label))
  return bare.replace(COUNT_RATE, '').replace(BARE_UNIT, '').trim() || undefined
}

/** The unit in the label of an axis: `Counts/s`, `Rate (count/s)` or `Time since T0 (s)`. */
export function unitOfLabel(label = ''): string | undefined {
  const text = plainOf(label)
  const bracketed = [...text.matchAll(BRACKETED)]
    .map((found) => (found[1] ?? found[2]).trim())
    .findLast((unit) => unit !== '' && !ENERGY_BAND.test(unit))
  const bare = withoutBrackets(text)
  if (COUNT_RATE.test(bare) || (bracketed && COUNT_RATE.exec(bracketed)?.index === 0))
    return 'count/s'
  return bracketed ?? BARE_UNIT.exec(bare)?.[1]
}
