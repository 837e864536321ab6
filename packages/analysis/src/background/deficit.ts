import type { Block, ReportInput } from '@bayesblocks/core'

/** In sigmas: more than noise gives, even in a block whose edges were chosen for it. */
const DEEP = 5

/**
 * Warns when a given background is more than all that was seen, which no source can cause. A fitted
 * one holds the steady source, which may well dip.
 */
export function doubtDeficit(blocks: Block[], { background }: ReportInput): string[] {
  if (!background || background.kind === 'fit') return []
  const least = blocks.reduce((low, { significance = 0 }) => Math.min(low, significance), 0)
  if (least > -DEEP) return []
  return [
    `The data lie as much as ${(-least).toFixed(1)} sigma below their background, so it is too high, and its changes can make false blocks; check its unit and \`offScale\`.`,
  ]
}
