import type { Flags } from '@bayesblocks/common/flags/groups'
import { OptionError } from '@bayesblocks/core'
import { writePointsCsv } from '@bayesblocks/io'
import { demoField, type Field, simulatePoints } from '@bayesblocks/simulate'
import { checkCsvSize } from '../output/csv-size'

const OF_POSITIONS = ['positions', 'density', 'disc', 'source'] as const
const OF_TIMES = ['mode', 'duration', 'rate', 'pulse', 'bins', 'spill', 'points', 'error'] as const

/** The CSV of a simulated field, if a flag asks for positions rather than times. */
export function simulatePositions(flags: Flags): { text: string; warnings: string[] } | undefined {
  const given = (name: keyof Flags) => flags[name] !== undefined
  const [asked, other] = [OF_POSITIONS.find(given), OF_TIMES.find(given)]
  if (!asked) return undefined
  if (other) {
    throw new OptionError(
      `\`${asked}\` is for positions, and \`${other}\` is not; give one of them.`,
    )
  }
  const field = makeField(flags)
  const points = simulatePoints(field, { seed: flags.seed ?? 1 })
  checkCsvSize('positions', points.x.length)
  return { text: writePointsCsv(points), warnings: missedCentres(field) }
}

function makeField({ density = demoField.background, disc, source, flat }: Flags): Field {
  if (flat && (disc || source)) {
    throw new OptionError(
      `\`flat\` and \`${disc ? 'disc' : 'source'}\` conflict; give one of them.`,
    )
  }
  if (!flat && !disc && !source) return { ...demoField, background: density }
  return {
    ...demoField,
    background: density,
    discs: disc?.map(([x, y, radius, density]) => ({ x, y, radius, density })),
    sources: source?.map(([x, y, sigma, counts]) => ({ x, y, sigma, counts })),
  }
}

function missedCentres({ x: [left, right], y: [bottom, top], discs, sources }: Field): string[] {
  return [...(discs ?? []), ...(sources ?? [])]
    .filter(({ x, y }) => x < left || x > right || y < bottom || y > top)
    .map(
      ({ x, y }) =>
        `The centre ${x},${y} lies outside the field, ${left}:${right},${bottom}:${top}.`,
    )
}
