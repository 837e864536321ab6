import { type BlockShape, type Cells, OptionError } from '@bayesblocks/core'

/** An exponential would fit magnitudes well enough, with an e-folding time that is not the flux's. */
export function checkMagnitudes(cells: Cells, shape: BlockShape): void {
  if (shape === 'exponential' && cells.mode === 'measures' && cells.magnitude) {
    throw new OptionError(
      'The values are magnitudes, in which an exponential of the flux is a line; set `shape` to linear. The e-folding time is then −1.086 over the slope.',
    )
  }
}
