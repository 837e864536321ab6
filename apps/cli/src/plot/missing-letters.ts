import { create, type Font } from 'fontkit'
import { parseHTML } from 'linkedom'
import { readAsset } from './read-asset'

/** Spaces, joiners and the like, which have no shape to miss. */
const UNSEEN = /[\s\p{Default_Ignorable_Code_Point}]/u

/** The characters in the text of an SVG file that the program's font lacks, each once. */
export function missingLetters(svg: string): string[] {
  const font = create(readAsset('DejaVuSans.ttf')) as Font
  const texts = parseHTML(`<html>${svg}</html>`).document.querySelectorAll('text')
  const letters = new Set(Array.from(texts, (text) => text.textContent).join(''))
  return [...letters].filter(
    (letter) => !UNSEEN.test(letter) && !font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0),
  )
}
