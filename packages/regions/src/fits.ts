export const FITS = [
  { repeated: 0, factors: [-3, 0.6, 0.8] },
  { repeated: 1, factors: [-3, 0.9, 1] },
]
