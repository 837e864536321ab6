import type { Options } from 'tsup'

/** The build of every library package: one ES module and its types, for any platform. */
export default {
  entry: ['src/index.ts'],
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
  // Bundling makes constants variables, which inner loops would read again and again; this inlines them.
  minifySyntax: true,
  dts: true,
  clean: true,
} satisfies Options
