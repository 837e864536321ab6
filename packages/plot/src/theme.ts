/** Greys, and the colours of Okabe and Ito, which colour-blind readers can tell apart. */
export const LIGHT = {
  paper: '#ffffff',
  ink: '#1a1a1a',
  gap: '#e9e9e9',
  data: '#444444',
  errors: '#cfcfcf',
  blocks: '#0072b2',
  model: '#d55e00',
  band: '#f5cf87',
  background: '#009e73',
  duration: '#cc79a7',
}

export type Theme = typeof LIGHT

export const DARK: Theme = {
  ...LIGHT,
  paper: '#1b1b1f',
  ink: '#e6e6e6',
  gap: '#323237',
  data: '#b8b8b8',
  errors: '#505055',
  blocks: '#56b4e9',
  model: '#e69f00',
  band: '#6e5520',
}

export const FONT_SIZE = 12
/** A generous mean width of a letter, since text cannot be measured outside a browser. */
export const LETTER = 0.58 * FONT_SIZE
export const MARGIN = { left: 76, right: 22 }
