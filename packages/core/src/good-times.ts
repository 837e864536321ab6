import type { CellGrid, Interval } from './cells'

/**
 * The stretches that some cells cover; between them lie the gaps. Linear in the number of cells.
 *
 * @example
 * goodTimesOf(fromBins({ starts: [0, 1, 5], stops: [1, 2, 6], counts })) // 0 to 2, and 5 to 6
 * @internal
 */
export function goodTimesOf({ starts, stops }: Pick<CellGrid, 'starts' | 'stops'>): Interval[] {
  // Where each stop is stored as the next start, there can be no gap.
  const shared = stops.buffer === starts.buffer && stops.byteOffset === starts.byteOffset + 8
  if (shared && starts.length > 0) return [{ start: starts[0], stop: stops[starts.length - 1] }]
  const goodTimes: Interval[] = []
  for (let first = 0, i = 0; i < starts.length; i++) {
    if (i + 1 < starts.length && stops[i] >= starts[i + 1]) continue
    goodTimes.push({ start: starts[first], stop: stops[i] })
    first = i + 1
  }
  return goodTimes
}
