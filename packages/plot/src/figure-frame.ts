import { OptionError } from '@bayesblocks/core'
import { append, createSvg, setAttributes } from './svg'
import { plain } from './text'
import { FONT_SIZE, LETTER, MARGIN, type Theme } from './theme'

/** What every figure takes. */
export interface FrameOptions {
  /** In pixels, from 280; 760 by default. The height follows from what is drawn. */
  width?: number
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

/** A blank figure under its title. `left` is where lines of text start; `finish` sets its height. */
export function openFigure(input: Titled, width: number, theme: Theme, document?: Document) {
  if (!document) throw new OptionError('`document` is needed outside a browser; give one.')
  if (!(width >= 280 && Number.isFinite(width))) {
    throw new OptionError(`\`width\` is ${width}, but must be at least 280.`)
  }
  const svg = createSvg(document)
  const left = width < 500 ? 8 : MARGIN.left
  const title = plain(titleOf(input), Math.floor((width - left - 8) / (1.1 * LETTER)))
  append(svg, 'rect', { width: '100%', height: '100%', fill: theme.paper })
  append(svg, 'text', { x: left, y: 20, 'font-size': FONT_SIZE + 1 }, title)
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
  return { svg, left, finish }
}

/** The names of the files without their folders, or else what the data are. */
function titleOf({ file, files = file ? [file] : [], reading }: Titled): string {
  return files.map((path) => path.split(/[\\/]/).at(-1)).join(', ') || reading
}
