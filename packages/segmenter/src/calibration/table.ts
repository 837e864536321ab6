import { unpack } from './packing'

/** Values simulated on a grid of grain, size and false-alarm rate, for each kind of data. */
export interface Table {
  sizes: number[]
  falseAlarms: number[]
  kinds: Record<string, { grains: number[]; balances?: number[]; values: string[] }>
}

/** Linear between rising `nodes`, and level beyond them. */
export function interpolate(nodes: number[], x: number, valueAt: (node: number) => number): number {
  const above = nodes.findIndex((node) => node > x)
  if (above <= 0) return valueAt(above === 0 ? 0 : nodes.length - 1)
  const share = (x - nodes[above - 1]) / (nodes[above] - nodes[above - 1])
  return (1 - share) * valueAt(above - 1) + share * valueAt(above)
}

/** The table's value at a place. Size and false-alarm rate are interpolated in their logarithms. */
export function lookUp(
  table: Table,
  { kind, grain, size }: { kind: string; grain: number; size: number },
  falseAlarm: number,
): number {
  const { grains, values } = table.kinds[kind]
  const levels = table.falseAlarms.map(Math.log)
  // Where few counts allow few rates, noise in a row could ease the threshold for a lower one.
  const rising = (row: number[], p: number) =>
    Math.max(...row.slice(p).map((value, k) => value - (levels[p + k] - levels[p])))
  return interpolate(grains, grain, (g) => {
    const rows = unpack(values[g], levels.length)
    return interpolate(table.sizes.map(Math.log), Math.log(size), (s) =>
      interpolate(levels, Math.log(falseAlarm), (p) => rising(rows[s], p)),
    )
  })
}
