import { OptionError } from '@bayesblocks/core'
import { append, createSvg, setAttributes } from './svg'
import { wrap } from './text'
import { DARK, FONT_SIZE, LIGHT, MARGIN } from './theme'

/** What every figure takes. */
export interface FrameOptions {
  /** Above the figure; by default the names of the files. An empty one leaves no room for itself. */
  title?: string
  /** The title of the axis of rates or values, with its unit; for a map, that of the colour bar. */
  label?: string
  /** In pixels, of which 96 make an inch. From 280; 760 by default. */
  width?: number
  /** Likewise, up to 4000. By default it follows from what is drawn. */
  height?: number
  dark?: boolean
  /** Shows the numbers under the pointer. Only in a browser. */
  tips?: boolean
  /** Where elements are made. Outside a browser, give one from linkedom or jsdom. */
  document?: Document
}

interface Titled {
  file?: string
  files?: string[]
  reading: string
}

const MOST_SIDE = 4000
const TITLE_ROW = 17

/**
 * A blank figure under its title, which ends at `top`. `left` is where lines of text start;
 * `finish` sets its height.
 */
export function openFigure(input: Titled, options: FrameOptions) {
  const { width = 760, title, document = globalThis.document } = options
  if (!document) throw new OptionError('`document` is needed outside a browser; give one.')
  checkFrame(options)
  const theme = options.dark ? DARK : LIGHT
  const svg = createSvg(document)
  const left = width < 500 ? 8 : MARGIN.left
  const rows = wrap(title ?? titleOf(input), (width - left - 8) / 1.1, title ? Infinity : 1)
  append(svg, 'rect', { width: '100%', height: '100%', fill: theme.paper })
  for (const [k, row] of rows.entries()) {
    append(svg, 'text', { x: left, y: 20 + k * TITLE_ROW, 'font-size': FONT_SIZE + 1 }, row)
  }
  const top = rows.length > 0 ? 11 + rows.length * TITLE_ROW : 4
  const finish = (command: string, height: number) =>
    setAttributes(svg, {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: 'img',
      'aria-label': `Figure of the ${command} report`,
      'font-family': 'DejaVu Sans, Verdana, sans-serif',
      'font-size': FONT_SIZE,
      color: theme.ink,
      fill: theme.ink,
    })
  return { svg, document, theme, width, left, top, finish }
}

function checkFrame(options: FrameOptions): void {
  for (const name of ['title', 'label'] as const) {
    if (!['string', 'undefined'].includes(typeof options[name])) {
      throw new OptionError(`\`${name}\` must be text.`)
    }
  }
  const { width = 760, height = 1 } = options
  if (!(width >= 280 && Number.isFinite(width))) {
    throw new OptionError(`\`width\` is ${width}, but must be at least 280 pixels.`)
  }
  if (!(height > 0 && height <= MOST_SIDE)) {
    throw new OptionError(`\`height\` is ${height}, but must be from 1 to ${MOST_SIDE} pixels.`)
  }
}

/** Refuses a height that leaves too little for what is drawn. */
export function checkRoom(height: number, least: number): void {
  if (height >= least) return
  throw new OptionError(
    `\`height\` is ${height}, but this figure needs at least ${Math.ceil(least)} pixels.`,
  )
}

/** The names of the files without their folders, or else what the data are. */
function titleOf({ file, files = file ? [file] : [], reading }: Titled): string {
  return files.map((path) => path.split(/[\\/]/).at(-1)).join(', ') || reading
}
