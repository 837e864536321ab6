/**
 * A list as it can be typed, with each run of three or more whole numbers as a range.
 *
 * @example
 * listRuns([2, 10, 11, 12]) // ['2', '10-12']
 * @internal
 */
export function listRuns(list: readonly number[]): string[] {
  const parts: string[] = []
  for (let first = 0, end = 1; first < list.length; first = end++) {
    const whole = Number.isInteger(list[first]) && list[first] >= 0
    while (whole && list[end] === list[end - 1] + 1) end++
    const run = list.slice(first, end).map(String)
    parts.push(...(run.length > 2 ? [`${run[0]}-${run.at(-1)}`] : run))
  }
  return parts
}
