/** How far a time may lie from its place on the grid, in steps: room for printed rounding. */
const TOLERANCE = 0.02
const DAY = 86400

/** Even steps, some of which may have no time. */
export interface Grid {
  /** The place of each time, from 0. */
  places: Float64Array
  /** How many places have no time. */
  missing: number
  /** The time at any place. For dates that end their months, it is the start of those months. */
  at(place: number): number
}

/** The grid that rising times lie on. Dates, in seconds, may step by calendar months. */
export function gridOfTimes(times: Float64Array, areDates: boolean): Grid | undefined {
  return (areDates ? monthly(times) : undefined) ?? even(times)
}

function leastStep(times: Float64Array): number {
  let least = Infinity
  for (let i = 1; i < times.length; i++) least = Math.min(least, times[i] - times[i - 1])
  return least
}

function even(times: Float64Array): Grid | undefined {
  const size = times.length
  const least = leastStep(times)
  if (!(size > 1 && least > 0)) return undefined
  // The mean of the single steps has more digits than any one, and so can bridge a long gap.
  let [sum, singles] = [0, 0]
  for (let i = 1; i < size; i++) {
    if (times[i] - times[i - 1] >= 1.5 * least) continue
    sum += times[i] - times[i - 1]
    singles++
  }
  const places = new Float64Array(size)
  for (let i = 1; i < size; i++) {
    places[i] = places[i - 1] + Math.round(((times[i] - times[i - 1]) * singles) / sum)
  }
  const first = times[0]
  const step = (times[size - 1] - first) / places[size - 1]
  // Many rows vouch for a step that was printed with few digits.
  const tolerance = singles >= 20 ? 5 * TOLERANCE : TOLERANCE
  for (let i = 0; i < size; i++) {
    if (!(Math.abs((times[i] - first) / step - places[i]) <= tolerance)) return undefined
  }
  return { places, missing: places[size - 1] + 1 - size, at: (place) => first + place * step }
}

/** Months, quarters or years, where every date is the same day of its month, or the last. */
function monthly(times: Float64Array): Grid | undefined {
  if (!(leastStep(times) >= 28 * DAY)) return undefined
  const startOf = (month: number): number => Date.UTC(1970, month) / 1000
  for (const shift of [0, DAY]) {
    const months = times.map((time) => {
      const date = new Date((time + shift) * 1000)
      return 12 * (date.getUTCFullYear() - 1970) + date.getUTCMonth()
    })
    const into = times[0] + shift - startOf(months[0])
    const grid =
      months.every((month, i) => startOf(month) + into === times[i] + shift) && even(months)
    if (!grid) continue
    const lead = shift > 0 ? 1 : 0
    return { ...grid, at: (place) => startOf(Math.round(grid.at(place - lead))) + into }
  }
  return undefined
}

/** The step of times that keep to one, but begin afresh after each gap, as orbits do. */
export function commonStep(times: Float64Array): number | undefined {
  const least = leastStep(times)
  const steps = times.subarray(1).map((next, i) => next - times[i])
  const singles = steps.filter((step) => step <= (1 + 2 * TOLERANCE) * least)
  if (!(least > 0) || singles.length < Math.max(0.8 * steps.length, 5)) return undefined
  return singles.reduce((a, b) => a + b) / singles.length
}
