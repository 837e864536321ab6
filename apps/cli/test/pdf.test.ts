import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { inflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { toPdf } from '../src/plot/pdf'
import { folder, stepBins, succeed } from './harness'

const TITLE = 'Flux (α) \\ cm⁻² <b>'
const hasPoppler = !spawnSync('pdftotext', ['-v']).error

async function draw() {
  const at = folder({ 'in.csv': stepBins })
  const flags = ['--plot', at('a.pdf'), '--plot-title', TITLE, '--plot-size', '3.5x3in']
  await succeed(['segment', at('in.csv'), ...flags])
  return at('a.pdf')
}

test('a PDF has the size that was asked for, part of one font, and no picture', async () => {
  const pdf = readFileSync(await draw(), 'latin1')
  expect(pdf).toContain('/MediaBox [0 0 252 216]')
  expect(pdf).toContain('/FontFile2')
  expect(pdf).not.toMatch(/Helvetica|\/Subtype \/Image/)
  expect(pdf.length).toBeLessThan(40_000)
})

test.skipIf(!hasPoppler)("poppler's pdftotext reads its words back", async () => {
  const { stdout } = spawnSync('pdftotext', [await draw(), '-'], { encoding: 'utf8' })
  expect(stdout.split('\n')).toEqual(expect.arrayContaining([TITLE, 'blocks']))
})

test('a colour keeps its transparency, and a letter lies over its halo', async () => {
  const halo = '<g fill="#ffffff" stroke="#000000" paint-order="stroke"><text y="9">1</text></g>'
  const svg = `<svg width="9" height="9"><path d="M0,0h9v9z" fill="#ff000040"></path>${halo}</svg>`
  const pdf = Buffer.from(await toPdf(svg)).toString('latin1')
  const page = [...pdf.matchAll(/stream\n(.*?)\nendstream/gs)]
    .map(([, bytes]) => inflateSync(Buffer.from(bytes, 'latin1')).toString())
    .find((text) => text.includes('BT'))
  expect(pdf).toContain('/ca 0.25')
  expect(page).toContain('1 0 0 scn')
  expect(page.match(/\d(?= Tr)/g).at(-1)).toBe('0')
})
