const BRACKETS = /\([^()]*\)|\[[^[\]]*\]/g
const UNIT_WORD =
  / (?:in )?(s|secs?|seconds|ms|us|ns|ks|minutes|days?|d|hours|[bhm]?jd|met|utc|tt|tdb|tai|[kmgt]?ev|[mun]?jy|mmag|pct|percent|ppm)$/

function wordsOf(name: string): string {
  return name
    .slice(0, 200)
    .normalize('NFKC')
    .replace(BRACKETS, ' ')
    .replace(/(?<![a-z])([kmgt])eV/gi, '$1ev')
    .replace(/([a-z]{2})(?!Jy)([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
}

/** A name in lower-case words, without its unit: `Time_s` and `TIME [s]` give `time`. */
export function stemOf(name = ''): string {
  return wordsOf(name).replace(UNIT_WORD, '')
}

/** The unit in a name's last brackets, or its last word as in `time_ms`. */
export function unitIn(name = ''): string | undefined {
  const bracketed = name.slice(0, 200).match(BRACKETS)?.at(-1)?.slice(1, -1).trim()
  if (/^d?[mun]?Jy$/.test(name)) return name.replace('d', '')
  const word = UNIT_WORD.exec(wordsOf(name))?.[1]
  // Only a name in mixed case can tell Ms from ms.
  const spelled = word && name.trim().slice(-word.length)
  return bracketed || (spelled && /^(?:Ms|[mun]?Jy)$/.test(spelled) ? spelled : word)
}
