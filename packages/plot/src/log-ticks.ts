/** Round numbers on a logarithmic axis: the densest of a few patterns that has room. */
export function logTicks(low: number, high: number, room: number): number[] {
  const first = Math.floor(Math.log10(low))
  const powers = Array.from(
    { length: Math.ceil(Math.log10(high)) - first + 1 },
    (_, k) => first + k,
  )
  const ticksOf = (digits: number[]) =>
    powers
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((tick) => tick >= low && tick <= high)
  const tenths = Array.from({ length: 90 }, (_, k) => (10 + k) / 10)
  const patterns = [tenths, [1, 1.5, 2, 3, 4, 5, 7], [1, 2, 5], [1, 3]].map(ticksOf)
  const decades = ticksOf([1])
  return (
    patterns.find((ticks) => ticks.length <= 1.3 * room) ??
    decades.filter((_, k) => k % Math.ceil(decades.length / (1.5 * room)) === 0)
  )
}
