// What columns are called. Each pattern is for a whole name, as `stemOf` gives it.
import { pairAmong } from './axes'
import { errorOf } from './errors'
import { stemOf } from './words'

const DAYS = '(?:[bhm]?jd|bmjd|b[tk]jd|hmjd|tjd|(?:modified |barycentric )?julian (?:date|day))'
const WHEN = `(?:t|time|date|met|${DAYS})`
const EARLY = '(?:start|begin|beg|min|lo|low|lower|left|from)'
const LATE = '(?:stop|end|max|hi|high|upper|right|to)'
const COUNTS = '(?:counts?|cts|cnts?)'
const BACK = '(?:bg|bkg|bkgd|bgd|back|backv|bckg|background|off|noff|sky)'

const edge = (side: string, bare: string): string =>
  `(?:(?:${WHEN} ?)?bin|${WHEN}|interval|period|window|obs) ?${side}(?: edge)?|${side} (?:bin )?edge|${side} ?${WHEN}|${bare}`

const PATTERNS = {
  /** The usual names of the time, which win over its other forms. */
  time: `t|times?|time ?stamps?|date ?time|(?:arrival|event|mid|obs|photon|trigger) ?times?|toas?|(?:t|time|bin) ?(?:mid|cent(?:er|re)|tag|obs|raw)|time bin (?:cent(?:er|re)|mid)|zeit|temps|tiempo`,
  /** Other forms of the time. */
  epoch: `dates?|datum|fecha|met|utc?|unix(?: ?time)?|bary ?time|(?:mid|obs|observation|exp|ut) ?(?:${DAYS}|date)|(?:${DAYS}|date) ?(?:obs|mid|mean|cent(?:er|re)|\\d+)?`,
  /** Times only where nothing else is: TS is also a test statistic. */
  vagueTime: `years?|epoch|ts|days?|doy|day of year|sec(?:ond)?s?|elapsed|(?:.* )?(?:time|${DAYS})(?: .*)?`,
  start: edge(EARLY, 'start|begin|left|from|(?:bin |time )?edges?'),
  stop: edge(LATE, 'stop|end|right|to'),
  width:
    '(?:time )?bin ?(?:width|size|length|duration)|time ?del|dt|delta ?t(?:ime)?|(?:t |time )?width|duration|t ?bin',
  halfWidth: 'xax e|(?:bin )?half ?(?:width|bin)',
  counts: `(?:(?:total|raw|src|source|on|obs|observed|gross|photon|event|n) ?)?${COUNTS}|${COUNTS} (?:total|tot|raw|src|source|on|per bin)|n ?(?:events|photons|on)|(?:num|number of) (?:events|photons|counts)`,
  /** Counts only where nothing else is measured: N is also how many points were averaged. */
  vagueCounts: `n|(?:n|num|number of|no of) .+|number|events|photons|hits|tally|frequency|.+ ${COUNTS}|${COUNTS} ?.+`,
  cumulative: '(?:.* )?(?:cum|cumul|cumsum|cumulative|running)(?: .*)?',
  rate: `(?:${COUNTS} ?)?rate1?|cps`,
  net: `net ?(?:${COUNTS} ?)?rate|net ?${COUNTS}|excess`,
  flux: 'values?|(?:(?:photon|energy|integral|pdcsap) ?)?flux(?: density)?',
  magnitude: '(?!lim)(?:.* )?(?:(?!lim)[a-z\\d]*mag|w\\dmpro|magnitude|mag(?:psf|ap|auto))(?: .*)?',
  /** Any other brightness. */
  value:
    '(?:.* )?(?:[a-z]*flux|rate|value|intensity|brightness|luminosity|signal|[mun]?jy|dnde) ?(?:\\d.*| .*)?',
  total: '(?:.* )?(?:total|tot|sum|all|full|broad)(?: .*)?',
  exposure:
    '(?:eff(?:ective)? )?exposure(?: time)?|exp ?time|t ?exp|expo?|live ?time|on ?time|t ?live',
  fraction: 'frac ?exp(?:osure)?|fractional exposure|exposure frac(?:tion)?|exp ?frac|coverage',
  liveFraction: 'deadc|dtcor|dtf|live ?(?:time )?frac(?:tion)?',
  quality: '(?:sap |data )?qual(?:ity)?(?: ?flags?)?|q ?flags?|dq|dqf',
  /** Flags of the rows of a light curve. In an event list, FLAG holds bits of every kind. */
  flag: '(?:data |cat|bad |phot ?)?flags?|(?:is )?(?:bad|flagged|masked|rejected(?: by .*)?)',
  good: '(?:is |quality |data )?(?:good|valid|ok|usable)|success',
  limit:
    '(?:is ?)?(?:ul|(?:upper|up|u) ?lim(?:it)?s?|limit|lim|non ?detection|censored)(?: ?flag)?|(?:flux|rate|mag) (?:ul|(?:upper ?)?lim(?:it)?)|l (?:flux|rate|.?mag)|.+ ul|fainter ?than',
  detected: '(?:is )?det(?:ect(?:ed|ion))?',
  channel: 'pi|pha|channels?|chan',
  energy: '(?:photon )?energy|energies',
  detector: '(?:detectors?|det)(?: ?id)?|ccd ?(?:id|nr)|pcu ?id|tm nr',
  /** What an event has, and a light curve lacks. */
  ofEvents:
    '(?:raw|det|chip|sky)? ?[xy]|ra|dec|l|b|lat(?:itude)?|lon(?:gitude)?|grade|pattern|(?:pulse )?phase|event ?(?:id|type)|(?:mask )?weights?',
  series:
    '(?:pass ?|energy |wave)?band(?: ?(?:name|id|pass))?|filt(?:er)?(?: ?(?:code|id|name))?|flt|fid|instrument|inst|telescope|camera|satellite|observatory|detector|channel|energy|wavelength|freq(?:uency)?|(?:source|object|target|star)(?: ?(?:name|id))?|oid|series',
  weight:
    '(?:.* )?(?:weights?|wgt|wt|prob|probability)(?: .*)?|w|(?:psr|\\dfgl|\\dfhl) ?[jb]\\d{4}.*',
  background: `(?!.*(?:area|exposure))(?:.* )?${BACK}(?: .*|${COUNTS}|rate|ratio)?`,
  /** The share of a background region's counts that the source's region is expected to hold. */
  offScale: `alpha|${BACK} ?(?:ratio|scale)`,
  area: '(?:(?:src|source) )?area|a ?on|acceptance',
  offArea: `${BACK} ?area|a ?off|acceptance off`,
  offExposure: `${BACK} ?exposure`,
  calibration:
    '(?:.* )?(?:(?:mag)?zp\\w*|zero ?point|zeropt|isdiffpos|sign|mask|atten\\w*|dead ?time|efficiency|eff area|psf ?corr|vignet\\w*)(?: .*)?',
  /** Labels and circumstances that change with time, and leave the data as they are. */
  harmless:
    '(?:.* )?(?:[a-z]*id|version|name|file|log|notes?|comments?|remarks?|ref|reference|year|month|week|weekday|day|date|hour|minute|doy|night|orbit|ra|dec|lat|latitude|lon|longitude|tolerance|exposure|area|index|bin|cadenceno)',
}

export type Term = keyof typeof PATTERNS

const compiled = new Map<Term, RegExp>()

/** Whether a stem is one of the names for any of these terms. */
export function isNamed(stem: string, ...terms: Term[]): boolean {
  return terms.some((term) => {
    const pattern = compiled.get(term) ?? new RegExp(`^(?:${PATTERNS[term]})$`)
    compiled.set(term, pattern)
    return pattern.test(stem)
  })
}

export function isRowNumber(name?: string): boolean {
  return (
    name !== undefined &&
    /^(?:|#|row|rownames|recno|index|idx|id|no\.?|unnamed: 0|__index_level_0__)$/i.test(name)
  )
}

const HEADINGS: Term[] = [
  'time',
  'epoch',
  'start',
  'stop',
  'counts',
  'rate',
  'net',
  'flux',
  'exposure',
  'fraction',
  'width',
  'channel',
  'energy',
  'detector',
]

/** Whether a name is so usual for a column that a line with it is a header, not a title. */
export function isKnown(name: string): boolean {
  const of = errorOf(name)?.of
  const stem = of ?? stemOf(name)
  return (
    of === '' ||
    isNamed(stem, ...HEADINGS) ||
    /^(?:n|y|mag|magnitude|year|yr|mo|da|doy|hhmm)$/.test(stem)
  )
}

/** Whether a line with these words is a header: one is a usual name, or two are coordinates. */
export function hasKnown(names: string[]): boolean {
  return names.some(isKnown) || pairAmong(names) !== undefined
}
