import { checkSize, type Interval, OptionError } from '@bayesblocks/core'
import { checkCount } from './check'

/** The edges of `count` equal parts of a window; `option` names the option that gave `count`. */
export function evenEdges({ start, stop }: Interval, count: number, option: string): Float64Array {
  checkCount(`\`${option}\``, count)
  // The edges, and up to three columns beside them.
  checkSize(count, option, 32 * count)
  const edges = new Float64Array(count + 1)
  edges[0] = start
  for (let i = 1; i <= count; i++) {
    edges[i] = i === count ? stop : start + ((stop - start) * i) / count
    if (!(edges[i] > edges[i - 1])) {
      throw new OptionError(
        `\`${option}\` is ${count}, but times near ${start} cannot be cut that finely; give fewer.`,
      )
    }
  }
  return edges
}
