import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { csv, fail, folder, stepBins, succeed } from './harness'

test.each(['segment', 'odds', 'pulses', 'limits --trials 50 --durations 1,2'])(
  '%s draws a figure, and prints what it does without one',
  async (command) => {
    const at = folder({ 'in.csv': stepBins })
    const line = `${command} ${at('in.csv')} --format json`
    expect(await succeed(`${line} --plot ${at('a.svg')}`)).toBe(await succeed(line))
    const svg = readFileSync(at('a.svg'), 'utf8')
    expect(svg).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/)
    expect(svg).toContain('>in.csv<')
  },
)

test('lags draws each channel', async () => {
  const events = Array.from({ length: 3000 }, (_, i) => [i < 1000 ? i / 50 : 8 + i / 1e3, i % 2])
  const at = folder({ 'in.csv': csv('time,channel', events) })
  await succeed(`lags ${at('in.csv')} --plot ${at('a.svg')}`)
  expect(readFileSync(at('a.svg'), 'utf8')).toMatch(/>channel 0<.*>channel 1<.*>Lag/)
})

test('a range may be two dates', async () => {
  const days = Array.from({ length: 28 }, (_, i) => `2024-02-${String(i + 1).padStart(2, '0')}`)
  const at = folder({ 'in.csv': csv('time', days) })
  const range = '2024-02-10T06:00:2024-02-10T18:00'
  await succeed(`segment ${at('in.csv')} --plot ${at('a.svg')} --plot-range ${range}`)
  expect(readFileSync(at('a.svg'), 'utf8')).toContain('Feb 10')
})

test('a bad figure is refused, and nothing is written', async () => {
  const at = folder({ 'in.svg': stepBins })
  symlinkSync(at('a.svg'), at('link.json'))
  for (const [code, flags, cause] of [
    [2, `--plot ${at('a.eps')}`, '.svg, .png or .pdf'],
    [2, `--plot ${at('in.svg')}`, 'never written over'],
    [2, `--plot ${at('a.svg')} -o ${at('link.json')}`, 'the same file'],
    [1, `--plot ${at('absent/a.svg')}`, 'No such file'],
    [2, '--plot-log y', 'add --plot'],
    [2, '--plot-title T', '--plot-title needs a figure'],
    [2, '--plot-label T', '--plot-label needs a figure'],
    [2, '--plot-size 500x400', '--plot-size needs a figure'],
    [2, `--plot ${at('a.svg')} --plot-size 8x6`, '280 to 4000 pixels'],
    [2, `--plot ${at('a.svg')} --plot-size 500x60`, '--plot-size is 60, but this figure needs'],
    [2, `--plot ${at('a.svg')} --plot-range 30:40`, '--plot-range holds none'],
    [2, `--plot ${at('a.svg')} --plot-range -5:0.5 --plot-log z`, 'y, x, xy'],
    [2, `--plot ${at('a.svg')} --origin 50 --plot-log x -o ${at('a.json')}`, '--plot-log needs'],
  ]) {
    expect(await fail(code, `segment ${at('in.svg')} ${flags}`)).toContain(cause)
  }
  expect(readdirSync(at())).toEqual(['in.svg', 'link.json'])
  expect(readFileSync(at('in.svg'), 'utf8')).toBe(stepBins)
})

test.each(['segment', 'path', 'odds', 'pulses', 'limits --trials 50 --durations 1,2', 'map'])(
  '%s takes a title, a label and a size, and the words stay text',
  async (command) => {
    const points = Array.from({ length: 50 }, (_, i) => [(i * 0.618) % 1, i / 50])
    const at = folder({ 'in.csv': command === 'map' ? csv('x,y', points) : stepBins })
    const flags = '--plot-title <b>&T --plot-label F<i>$x$ --plot-size 4x6in'
    await succeed(`${command} ${at('in.csv')} --plot ${at('a.svg')} ${flags}`)
    const svg = readFileSync(at('a.svg'), 'utf8')
    expect(svg).toMatch(/^<svg [^>]*viewBox="0 0 384 576"/)
    expect(svg).toContain('>&lt;b&gt;&amp;T<')
    expect(svg).toContain('>F&lt;i&gt;$x$<')
    expect(svg).not.toContain('in.csv')
  },
)

test('the axis is titled with the column and its unit', async () => {
  const rows = Array.from({ length: 9 }, (_, i) => [i, 5, 1])
  const at = folder({ 'in.csv': csv('time,flux [erg/cm2/s],flux_err', rows) })
  await succeed(`segment ${at('in.csv')} --plot ${at('a.svg')}`)
  expect(readFileSync(at('a.svg'), 'utf8')).toContain('>Flux (erg cm⁻² s⁻¹)<')
})
