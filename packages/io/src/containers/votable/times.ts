import { parseNumber } from '../../fields'
import type { Heading } from '../cells'
import type { Element } from './xml'

const MJD_ZERO = 2400000.5
const NAMED_ORIGINS = new Map([
  ['MJD-origin', MJD_ZERO],
  ['JD-origin', 0],
])
const DAY_COUNTS = new Map([
  [MJD_ZERO, 'MJD'],
  [0, 'JD'],
])

/** What the TIMESYS elements that fields refer to add to their headings, and to the table. */
export function timeSystems(fields: Element[], byId: Map<string | undefined, Element>) {
  const origins = new Set<number>()
  const positions = new Set<string>()
  const headings = fields.map(({ attributes: { ref, unit } }): Partial<Heading> => {
    const system = byId.get(ref)
    if (system?.name !== 'TIMESYS') return {}
    const { timescale = 'UNKNOWN', timeorigin = '', refposition = 'UNKNOWN' } = system.attributes
    const origin = NAMED_ORIGINS.get(timeorigin) ?? parseNumber(timeorigin.trim())
    const dayCount = (unit || 'd') === 'd' ? DAY_COUNTS.get(origin) : undefined
    if (!dayCount && !Number.isNaN(origin)) origins.add(origin)
    if (refposition !== 'UNKNOWN') positions.add(refposition)
    return {
      ...(timescale !== 'UNKNOWN' && { scale: timescale.toUpperCase() }),
      ...(dayCount && { unit: dayCount }),
    }
  })
  const keywords: [string, string | number][] = []
  if (origins.size === 1) keywords.push(['JDREF', [...origins][0]])
  if (positions.size === 1) keywords.push(['TREFPOS', [...positions][0]])
  const doubt = `The columns count time from different origins (JD ${[...origins].join(', ')}), so none is used.`
  return { headings, keywords, warnings: origins.size > 1 ? [doubt] : [] }
}
