// The rival of the trigger: windows of 1, 2, 4, … 512 bins, as instruments use.

/** The highest σ² in any window. Each moves by `stride` of its length, and by one bin at least. */
export function bestOfGrid(counts: Float64Array, mean: number, stride: number): number {
  const sums = new Float64Array(counts.length + 1)
  for (let k = 0; k < counts.length; k++) sums[k + 1] = sums[k] + counts[k]
  let best = 0
  for (let length = 1; length <= 512; length *= 2) {
    const step = Math.max(1, stride * length)
    const expected = mean * length
    let most = expected
    for (let end = length; end < sums.length; end += step) {
      most = Math.max(most, sums[end] - sums[end - length])
    }
    best = Math.max(best, 2 * (most * Math.log(most / expected) - (most - expected)))
  }
  return best
}
