import type { Cells } from './cells'
import type { Graph } from './graph'

/**
 * The cells as the search weighs them. The field's edge cuts through pixels, so the area that those on
 * the rim were seen over is not known, and at face value they would form false regions. Each keeps its
 * density, but has about one point's say. Cells among lone points are unchanged.
 */
export function discountRim(cells: Cells): Graph {
  const { starts, neighbours, onEdge } = cells
  const [counts, areas] = [cells.counts.slice(), cells.areas.slice()]
  for (let i = 0; i < counts.length; i++) {
    let edges = 0
    let around = 0
    let inside = 0
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = neighbours[k]
      edges += onEdge[j]
      around += cells.counts[j]
      if (!onEdge[j]) inside += cells.counts[j]
    }
    // A pixel between two on the edge may have lost a corner.
    if (!onEdge[i] && edges < 2) continue
    const links = starts[i + 1] - starts[i]
    const usual = edges < links ? inside / (links - edges) : around / links
    if (usual > 1) {
      counts[i] /= usual
      areas[i] /= usual
    }
  }
  return { ...cells, counts, areas }
}
