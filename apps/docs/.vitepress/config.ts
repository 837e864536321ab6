import { defineConfig } from 'vitepress'
import { showPictures } from '../build/show-pictures'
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
  markdown: { math: true, config: showPictures },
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
      section('Start', {
        'getting-started': 'Getting started',
        'what-to-run': 'What to run',
        python: 'From Python',
        'coming-from-astropy': 'Coming from astropy',
      }),
      section('Your data', {
        burst: 'A burst from event data',
        'light-curve': 'A flux light curve',
        'event-times': 'Event times in a CSV',
        histogram: 'A histogram',
        maps: 'Maps in two dimensions',
        watch: 'Alerts from a live stream',
        batch: 'Many files',
      }),
      section('Going further', {
        choosing: 'Choosing a method and a rate',
        path: 'Every penalty, or K blocks',
        shapes: 'Sloped blocks',
        noise: 'Noise and scatter',
        backgrounds: 'A varying background',
        weights: 'Weights and upper limits',
        channels: 'Channels and dead time',
        pulses: 'Pulses',
        'limits-on-bursts': 'Limits on bursts',
      }),
      section('Reference', {
        commands: 'Commands',
        times: 'Times, lengths and dates',
        tables: 'How a table is read',
        'formats-fits': 'FITS files',
        'formats-text': 'Text and other files',
        output: 'Output files',
        figures: 'Figures',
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
