const COUNT_RATE =
  /(?:^|\s)(?:c|cts?|cnts?|counts?) ?(?:(?:\/|per) ?s(?:ec(?:ond)?)?|s(?:ec)?\^?-1)$/i
const ENERGY_BAND = /\d ?[kMG]?eV$/

/** The unit in the label of an axis: `Counts/s`, `Rate (count/s)` or `Time since T0 (s)`. */
export function unitOfLabel(label = ''): string | undefined {
  // PGPLOT's \u and \d raise and lower the text, and \fr sets a font.
  const text = label
    .slice(0, 200)
    .replace(/\\(?:f.|[ud])|"/gi, '')
    .trim()
  const bracketed = [...text.matchAll(/\(([^()]*)\)|\[([^[\]]*)\]/g)]
    .map((found) => (found[1] ?? found[2]).trim())
    .findLast((unit) => unit !== '' && !ENERGY_BAND.test(unit))
  const bare = text.replace(/\([^()]*\)|\[[^[\]]*\]/g, '').trim()
  if (COUNT_RATE.test(bare) || (bracketed && COUNT_RATE.exec(bracketed)?.index === 0))
    return 'count/s'
  return bracketed ?? /(?:^|\s)(M?JD|s|sec|seconds|ms|ks|d|days|mag|m?Jy|m?Crab)$/.exec(bare)?.[1]
}
