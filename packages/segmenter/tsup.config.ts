import { join } from 'node:path'
import { defineConfig } from 'tsup'
import library from '../../tooling/config/tsup'

/** Beside the usual module, one for browsers, in which one short search stands for two tuned ones. */
export default defineConfig([
  { ...library, clean: ['!browser.js'] },
  {
    ...library,
    entry: { browser: 'src/index.ts' },
    dts: false,
    clean: false,
    esbuildPlugins: [
      {
        name: 'compact',
        setup(build) {
          const path = join(process.cwd(), 'src/search/compact.ts')
          build.onResolve({ filter: /\/general$/ }, () => ({ path }))
        },
      },
    ],
  },
])
