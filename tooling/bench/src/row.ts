/** One line of a benchmark's table. */
export interface Row {
  what: string
  measured: string
  target?: { text: string; met: boolean }
}

/** The bound that a figure should keep. */
export type Bound = { atLeast: number } | { atMost: number }

export function figure(what: string, value: number, unit: string, bound?: Bound): Row {
  const show = (x: number) => `${Number(x.toPrecision(3)).toLocaleString('en')}${unit}`
  const row = { what, measured: show(value) }
  if (!bound) return row
  const target =
    'atLeast' in bound
      ? { text: `at least ${show(bound.atLeast)}`, met: value >= bound.atLeast }
      : { text: `at most ${show(bound.atMost)}`, met: value <= bound.atMost }
  return { ...row, target }
}

export function duration(what: string, seconds: number): Row {
  return seconds < 1 ? figure(what, seconds * 1e3, ' ms') : figure(what, seconds, ' s')
}

export function skipped(what: string, lacking: string): Row {
  return { what, measured: `skipped: needs ${lacking}` }
}
