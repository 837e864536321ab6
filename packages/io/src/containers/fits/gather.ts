// The commonest columns of an event list, copied out of their rows. Four rows to a turn of the loop
// halve its time, since V8 then checks the view and the array once for all four. Each function
// fills what it can in whole turns, and gives the number of rows done.

export function gatherDoubles(
  view: DataView,
  first: number,
  step: number,
  values: Float64Array,
  zero: number,
  scale: number,
): number {
  const whole = values.length - (values.length % 4)
  for (let i = 0, at = first; i < whole; i += 4, at += 4 * step) {
    const a = view.getFloat64(at)
    const b = view.getFloat64(at + step)
    const c = view.getFloat64(at + 2 * step)
    const d = view.getFloat64(at + 3 * step)
    values[i] = zero + scale * a
    values[i + 1] = zero + scale * b
    values[i + 2] = zero + scale * c
    values[i + 3] = zero + scale * d
  }
  return whole
}

export function gatherShorts(
  view: DataView,
  first: number,
  step: number,
  labels: Int32Array,
): number {
  const whole = labels.length - (labels.length % 4)
  for (let i = 0, at = first; i < whole; i += 4, at += 4 * step) {
    const a = view.getInt16(at)
    const b = view.getInt16(at + step)
    const c = view.getInt16(at + 2 * step)
    const d = view.getInt16(at + 3 * step)
    labels[i] = a
    labels[i + 1] = b
    labels[i + 2] = c
    labels[i + 3] = d
  }
  return whole
}
