// Written by `npm run calibrate:regions`.

/** The factors of `penaltyTerms`, by the share of cells that hold several points. */
export const FITS = [
  { repeated: 0, factors: [-3.37, 0.695, 0.87, 3.9, -0.68] },
  { repeated: 0.142, factors: [-3.669, 0.723, 1.147, 2.611, -2.119] },
  { repeated: 0.418, factors: [-3.123, 0.736, 0.933, -0.64, -0.133] },
  { repeated: 0.844, factors: [-5.957, 1.106, 0.99, 11.596, -0.118] },
  { repeated: 1, factors: [-2.25, 0.77, 0.808, -1.887, 1.807] },
]
