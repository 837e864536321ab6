import { defineConfig } from 'vitepress'
import { devDependencies } from '../package.json'

// The site is built from the packages' source, so it needs no build of theirs.
const source = '@bayesblocks/source'

function section(text: string, pages: Record<string, string>) {
  return { text, items: Object.entries(pages).map(([page, text]) => ({ text, link: `/${page}` })) }
}

export default defineConfig({
  title: 'bayesblocks',
  description: 'Bayesian Blocks for photon data',
  lang: 'en-GB',
  outDir: 'dist',
  markdown: { math: true },
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  themeConfig: {
    search: { provider: 'local' },
    outline: [2, 3],
    nav: [
      { text: 'Manual', link: '/getting-started' },
      { text: 'API', link: '/api/', activeMatch: '^/api/' },
      { text: 'Playground', link: '/playground' },
    ],
    sidebar: [
      section('Guides', {
        'getting-started': 'Getting started',
        burst: 'A burst from event data',
        'light-curve': 'A flux light curve',
        backgrounds: 'A varying background',
        shapes: 'Sloped blocks',
        'event-times': 'Event times in a CSV',
        watch: 'Alerts from a live stream',
        maps: 'Maps in two dimensions',
        histogram: 'A histogram',
        choosing: 'Choosing a method and a rate',
        python: 'From Python',
        'coming-from-astropy': 'Coming from astropy',
      }),
      section('Reference', {
        commands: 'Commands',
        times: 'Times, lengths and dates',
        noise: 'Noise and scatter',
        path: 'Every penalty, or K blocks',
        pulses: 'Pulses',
        channels: 'Channels and dead time',
        weights: 'Weights and upper limits',
        'limits-on-bursts': 'Limits on bursts',
        tables: 'How a table is read',
        'formats-fits': 'FITS files',
        'formats-text': 'Text and other files',
        output: 'Output files',
        figures: 'Figures',
        batch: 'Many files',
        'api/': 'API reference',
      }),
      section('Background', {
        method: 'The method',
        paper: 'The paper reproduced',
        accuracy: 'Accuracy',
        speed: 'Speed',
        limitations: 'Limitations',
        citing: 'How to cite',
      }),
    ],
  },
  vite: {
    resolve: { conditions: [source] },
    // The playground runs in the browser alone, so the pages' renderer need not bundle the packages.
    ssr: {
      external: Object.keys(devDependencies).filter((name) => name.startsWith('@bayesblocks/')),
    },
    worker: { format: 'es' },
  },
})
