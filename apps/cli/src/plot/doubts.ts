// Warnings of a figure that can be drawn, but is not the one that was meant.
import { date } from '@bayesblocks/common/flags/parsers'
import { type ReportInput, shownUnit, shownZero } from '@bayesblocks/core'

type Typed = Record<'start' | 'stop', number | string>

const MOST_LISTED = 12

/** For a PNG or PDF, which have only the program's font. */
export async function doubtLetters(svg: string): Promise<string[]> {
  const missing = (await import('./missing-letters')).missingLetters(svg)
  if (missing.length === 0) return []
  const listed = missing.slice(0, MOST_LISTED).join('') + (missing.length > MOST_LISTED ? '…' : '')
  return [
    `The figure's font lacks ${JSON.stringify(listed)}, drawn as empty boxes; write an SVG, or reword \`plotTitle\` or \`plotLabel\`.`,
  ]
}

/** For a range that may have been read off something that counts otherwise. */
export function doubtRange(range: Typed, input: ReportInput): string[] {
  return [doubtUnit(range, input), doubtZero(range, input)].flatMap((doubt) => doubt ?? [])
}

/** Bare numbers are seconds, though the axis of dated data may be in a longer unit. */
function doubtUnit({ start, stop }: Typed, input: ReportInput): string | undefined {
  const { unit, scale } = shownUnit(input)
  if (scale === 1 || input.dates || typeof start === 'string' || typeof stop === 'string') return
  if (start >= input.stop / scale || stop - start >= scale / 10) return
  return `\`plotRange\` was taken in seconds, but the axis is in ${unit}; for those, write ${start}${unit}:${stop}${unit}.`
}

/** The axis counts large times from the trigger, but the table from the start, and so never below 0. */
function doubtZero({ start, stop }: Typed, input: ReportInput): string | undefined {
  const { triggerTime, timeUnit } = input
  if (!triggerTime || shownZero(input) !== triggerTime || date.parse(String(start))) return
  const lead = triggerTime - Math.floor(input.start)
  const [first, last] = [start, stop].map((end) => Number.parseFloat(String(end)))
  if (lead === 0 || first < 0 || last > Math.abs(input.start)) return
  const where = [Number(lead.toPrecision(6)), timeUnit ?? []].flat().join(' ')
  return `\`plotRange\` counts from the trigger, which the table puts at ${where}; add \`origin\` trigger to make both count from it.`
}
