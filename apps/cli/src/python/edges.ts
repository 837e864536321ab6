import { bayesianBlocks } from '@bayesblocks/analysis'
import type { Request } from './request'

/** astropy's call, on `t`, `x` and `sigma` as doubles. */
export function findEdges(held: Request['held'], options: object): number[] {
  const [t = [], x, sigma] = ['t', 'x', 'sigma'].map((name) => {
    const bytes = held.get(name)
    return bytes && new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8)
  })
  return Array.from(bayesianBlocks(t, x, sigma, options))
}
