import { type Cells, type Interval, longGaps, type ReportInput, shownZero } from '@bayesblocks/core'

/** No bin is narrower, and no gap is kept that is narrower, than one part in this many. */
const FINEST = 1000

/** The cells from `first` up to, but without, `end`. */
export type Run = [first: number, end: number]

/** Groups the cells in `range` into runs of about one width on the axis. */
export function divide(cells: Cells, input: ReportInput, range: Interval, log: boolean): Run[] {
  const { starts, stops } = cells
  const zero = shownZero(input)
  const floor = range.start > zero ? range.start : zero + (range.stop - zero) / 1e4
  const place = (time: number) => (log ? Math.log(Math.max(time, floor) - zero) : time)
  let [first, end] = [0, starts.length]
  while (first < end && stops[first] <= (log ? floor : range.start)) first++
  while (end > first && starts[end - 1] >= range.stop) end--

  const cut = log ? 0 : longGaps(input, range).reduce((all, gap) => all + gap.stop - gap.start, 0)
  const finest = (place(range.stop) - place(range.start) - cut) / FINEST
  const stretches: Run[] = []
  for (let i = first; i < end; i++) {
    if (i === first || place(starts[i]) - place(stops[i - 1]) >= finest) stretches.push([i, i + 1])
    else stretches[stretches.length - 1][1] = i + 1
  }
  const widthOf = (from: number, to: number) => place(stops[to - 1]) - place(starts[from])
  const covered = stretches.reduce((sum, run) => sum + widthOf(...run), 0)
  const wanted = binsWanted(cells, [first, end])
  // The slack keeps runs of equal bins equal, whatever the rounding of their edges.
  const width = wanted >= end - first ? 0 : 0.9999 * Math.max(covered / wanted, finest)
  // The first decades of a logarithmic axis hold few photons.
  const fewest = log && cells.mode === 'events' ? 20 : 0

  const even = stretches.flatMap(([from, to]) => {
    const runs: Run[] = []
    for (let i = from + 1, open = from, held = 0; i <= to; i++) {
      if (cells.mode === 'events') held += cells.counts[i - 1]
      if (i < to && held < fewest) continue
      // A sliver at the end of a stretch would be all noise, so it joins the bin before.
      if (i < to && (widthOf(open, i) < width || widthOf(i, to) < width / 2)) continue
      runs.push([open, i])
      open = i
      held = 0
    }
    return runs
  })
  if (cells.mode === 'measures' || log) return even

  // A bin with many times its share of the counts would smear a flare, so it is halved.
  const most = Math.max(
    (2.5 * sum(cells.counts, [first, end])) / even.length,
    20 * (cells.dispersion ?? 1),
  )
  const halve = ([from, to]: Run): Run[] => {
    const whole = widthOf(from, to)
    if (to - from < 2 || whole < 4 * finest || sum(cells.counts, [from, to]) <= most)
      return [[from, to]]
    let middle = from + 1
    while (middle < to - 1 && widthOf(from, middle) < 0.4999 * whole) middle++
    return [...halve([from, middle]), ...halve([middle, to])]
  }
  return even.flatMap(halve)
}

/** Enough bins to show the shape, and few enough that each holds several counts. */
function binsWanted(cells: Cells, run: Run): number {
  if (cells.mode === 'measures') return FINEST
  const counts = sum(cells.counts, run) / (cells.dispersion ?? 1)
  if (cells.mode === 'bins' && run[1] - run[0] <= FINEST / 2) return FINEST
  return Math.max(5, Math.min(400, counts / 8, 3 * Math.sqrt(counts)))
}

export function sum(values: Float64Array, [first, end]: Run): number {
  let total = 0
  for (let i = first; i < end; i++) total += values[i]
  return total
}
