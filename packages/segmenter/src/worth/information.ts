/** The errors of a straight line through points of given weights: at any time, and of its slope. */
export function lineErrors(
  from: number,
  to: number,
  weightOf: (row: number) => number,
  timeOf: (row: number) => number,
): { at(time: number): number; slope: number } {
  let weight = 0
  let centre = 0
  let spread = 0
  for (let i = from; i < to; i++) {
    const w = weightOf(i)
    if (!(w > 0)) continue
    const lead = timeOf(i) - centre
    const share = w / (weight + w)
    spread += weight * share * lead * lead
    centre += share * lead
    weight += w
  }
  return {
    at: (time) => Math.sqrt(1 / weight + (time - centre) ** 2 / spread),
    slope: 1 / Math.sqrt(spread),
  }
}
