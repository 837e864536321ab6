// Written by `npm run calibrate:regions`.

/** The factors of `penaltyTerms`, by the share of cells that hold several points. */
export const FITS = [
  { repeated: 0, factors: [-3.812, 0.783, 0.831, 6.684, -0.171, -1.978] },
  { repeated: 0.142, factors: [-4.387, 0.783, 1.015, 7.186, -2.027, -0.426] },
  { repeated: 0.419, factors: [-4.471, 0.855, 0.941, 3.807, -0.533, -0.478] },
  { repeated: 0.843, factors: [-4.976, 0.963, 1.006, 1.495, -0.763, -0.539] },
  { repeated: 1, factors: [-3.121, 0.822, 1.152, -7.921, -0.94, -0.274] },
]
