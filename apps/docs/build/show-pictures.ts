import { basename } from 'node:path'
import type { MarkdownRenderer } from 'vitepress'
import { pictureOf, toFence } from './fences'

/** Puts beneath each example the picture that `generate.ts` drew with it. */
export function showPictures(markdown: MarkdownRenderer): void {
  markdown.core.ruler.after('block', 'pictures', (state) => {
    state.tokens = state.tokens.flatMap((token) => {
      if (token.type !== 'fence') return [token]
      const fence = toFence(token.info, token.content)
      const picture = pictureOf(fence)
      if (!picture) return [token]
      token.info = fence.language
      const source = `./generated/${basename(state.env.path, '.md')}/${picture.file}`
      const image = new state.Token('html_block', '', 0)
      image.content = `<p><img src="${source}" alt="${markdown.utils.escapeHtml(picture.alt)}"></p>\n`
      return [token, image]
    })
  })
}
