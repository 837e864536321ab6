import { createRandom } from '@bayesblocks/simulate'

export function column(size: number, valueAt: (i: number) => number): Float64Array {
  const values = new Float64Array(size)
  for (let i = 0; i < size; i++) values[i] = valueAt(i)
  return values
}

/** Seeded data of `size` cells, whose level goes back and forth between 1 and 2 every `run` cells. */
export function drawer(size: number, run: number) {
  const random = createRandom(1)
  const level = (i: number) => 1 + (Math.floor(i / run) % 2)
  const wait = () => -Math.log(1 - random())
  const normal = () => Math.sqrt(2 * wait()) * Math.cos(2 * Math.PI * random())
  const poisson = (mean: number) => {
    let count = 0
    for (let left = mean - wait(); left > 0; left -= wait()) count++
    return count
  }
  return {
    events() {
      const times = column(size, (i) => wait() / level(i))
      for (let i = 1; i < size; i++) times[i] += times[i - 1]
      return times
    },
    bins: () => ({
      edges: column(size + 1, (i) => i),
      counts: column(size, (i) => poisson(3 * level(i))),
    }),
    measures: () => ({
      times: column(size, (i) => i),
      values: column(size, (i) => level(i) + normal()),
      errors: column(size, () => 1),
    }),
  }
}

/** Event times whose rate climbs with no noise: the exact search's worst case. */
export function rampEvents(size: number): Float64Array {
  return column(size, (i) => Math.sqrt(i + size))
}

/** Some event times, so many times end to end, with `gap` between one copy and the next. */
export function repeatEvents(times: Float64Array, copies: number, gap: number): Float64Array {
  const size = times.length
  const span = times[size - 1] - times[0] + gap
  return column(copies * size, (i) => times[i % size] + span * Math.floor(i / size))
}
