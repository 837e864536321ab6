import { flagName } from '@bayesblocks/common/flags/names'
import { renderChart } from '@bayesblocks/common/text/chart'
import { needsRealData, realPath } from '@bayesblocks/testing'
import { describe, expect, test } from 'vitest'
import { commands } from '../src/commands/list'
import { parseArguments } from '../src/program'
import { cli, csv, fail, flatEvents, report, stepBins, succeed } from './harness'

describe('help', () => {
  test('no arguments show the demo, labelled as simulated, and what to try next', async () => {
    const text = await succeed([])
    expect(text).toMatch(/^A simulated burst, not real data/)
    expect(text).toContain(await succeed('demo'))
    expect(text).toContain('bayesblocks segment FILE')
  })

  test.for(commands)('$name is listed, and shows examples that parse', async (entry) => {
    expect(await succeed('--help')).toContain(entry.examples[0])
    const help = await succeed([entry.name, '--help'])
    for (const example of entry.examples) {
      expect(help).toContain(example)
      const argv = example.split(' | ')[0].split(' ').slice(1)
      expect(parseArguments(argv).command).toBe(entry)
    }
  })

  test.for(commands)('$name leads with a few flags, and lists the others once', async (entry) => {
    const help = await succeed([entry.name, '--help'])
    const shown = Array.from(help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm), (match) => match[1])
    const names = entry.groups.flatMap(({ flags }) => Object.keys(flags))
    const offered = [...names.filter((name) => !entry.refused?.includes(name)), 'help']
    expect(shown.slice(0, entry.leading.length)).toEqual(entry.leading.map(flagName))
    expect(shown.toSorted()).toEqual(offered.map(flagName).sort())
  })
})

describe('the table', () => {
  test('gives each block with units, rounded at its error', async () => {
    const text = await succeed('segment - --time-unit s', { stdin: stepBins })
    expect(text).toContain('5,000 counts in 20 bins')
    expect(text).toMatch(/# +start \(s\) +stop \(s\) +counts +exposure \(s\) +rate \(\/s\) +±/)
    expect(text).toMatch(/2 +10\.000 +20\.000 +4,000 +10 +400\.0 +6\.3\n/)
    expect(text).not.toContain('No change')
  })

  test.for(['segment -', 'segment - --method iterative', 'odds -'])(
    'says in words that flat data do not vary: %s',
    async (line) => {
      expect(await succeed(line, { stdin: flatEvents })).toContain('No change is significant')
    },
  )

  test('does not call data constant when only the settings hide a change', async () => {
    for (const flags of ['--penalty 1e9', '--method iterative --min-counts 1e6']) {
      const text = await succeed(`segment - ${flags}`, { stdin: stepBins })
      expect(text).toContain('No change is significant with these settings.')
    }
  })

  test('gives a verdict on odds with no counts, and on uniform weights', async () => {
    const stdin = csv('start,stop,counts', ['0,1,0', '1,2,0'])
    expect(await succeed('odds -', { stdin })).toMatch(/No change is significant.*\n$/)
    const uniform = await succeed('odds - --tick 1e-4 --weight uniform', { stdin: stepBins })
    expect(uniform).toContain('The change is significant')
  })

  test.for(['table', 'json', 'csv'])('refuses a rate that overflows, as %s', async (format) => {
    const stdin = csv('time', [1e-320, 2e-320, 5e-320])
    expect(await fail(1, `segment - --format ${format}`, { stdin })).toMatch(/input: .*rescale/)
  })

  test('aligns numbers at their decimal points', async () => {
    const stdin = csv('start,stop,counts', ['0,100,100', '100,100.25,400'])
    const [first, second] = (await succeed('segment -', { stdin })).split('\n').slice(-3)
    expect(first.indexOf(' 1.00 ') + 2).toBe(second.indexOf(' 1600 ') + 5)
  })

  test('has a chart that a few close photons do not flatten', async () => {
    const rows = ['0,10,1000', '10,10.0001,9', '10.0001,20,2000']
    const text = await succeed('segment -', { stdin: csv('start,stop,counts', rows) })
    expect(text).toMatch(/ 300 ┤ +▲\n/)
    expect(text).toContain('▲ off the scale')
  })

  test('shows tiny fluxes with their digits, at mission times as offsets', async () => {
    const rows = [1, 1, 1, 1, 5, 5, 5, 5].map((flux, i) => [5e8 + i + 0.5, `${flux}e-12`, 1e-13])
    const text = await succeed('segment -', { stdin: csv('time,value,error', rows) })
    expect(text).toContain('offsets from 500000000')
    expect(text).toMatch(/2 +4\.0+ +8\.0+ +4 +5\.000e-12 +0\.050e-12\n/)
  })

  test.for([40, 80, 120])('has a chart that fills a terminal of %i columns', async (columns) => {
    const lines = (await succeed('demo', { columns })).split('\n')
    const widest = Math.max(...lines.filter((line) => /[│┤└]/.test(line)).map((l) => l.length))
    expect(widest).toBe(columns - 1)
  })

  test('has a chart that shows a burst far shorter than one column', () => {
    const steps = [
      { start: 0, stop: 50, height: 1 },
      { start: 50, stop: 50.001, height: 100 },
      { start: 50.001, stop: 100, height: 1 },
    ]
    const options = { range: { start: 0, stop: 100 }, clock: { time: String }, width: 48 }
    const chart = renderChart(steps, { ...options, height: 'rate', time: 'time', floor: 0 })
    expect(chart.split('\n')[1]).toBe(`  100 ┤${' '.repeat(20)}░`)
  })
})

describe('simulate', () => {
  test('gives the same file for the same seed, and another for another', async () => {
    const draw = (seed) => succeed(`simulate --mode bins --seed ${seed}`)
    expect(await draw(1)).toBe(await draw(1))
    expect(await draw(1)).not.toBe(await draw(2))
  })

  test('warns of a pulse that peaks outside the data', async () => {
    const { stderr } = await cli('simulate --mode bins --duration 10')
    expect(stderr).toBe('warning: The pulse at 12 s peaks outside the data, 0 to 10 s.\n')
  })

  test('writes with seed 3 what the demo analyses', async () => {
    const { blocks } = await report('segment -', { stdin: await succeed('simulate --seed 3') })
    expect(blocks).toEqual((await report('demo')).blocks)
  })

  test.for(['events', 'bins', 'spills', 'measures'])(
    'pipes %s into segment, which finds the pulse and the background',
    async (mode) => {
      const shape = '--duration 10 --rate 500 --pulse 6,4000,0.1,0.2'
      const stdin = await succeed(`simulate --mode ${mode} ${shape}`)
      const { input, blocks } = await report('segment -', { stdin })
      const height = (block) => block.rate ?? block.value
      const peak = blocks.reduce((a, b) => (height(b) > height(a) ? b : a))
      expect(input).toMatchObject({ mode, timeUnit: 's' })
      expect(Math.abs((peak.start + peak.stop) / 2 - 6)).toBeLessThan(0.1)
      expect(Math.abs(height(blocks[0]) - 500)).toBeLessThan(40)
    },
  )
})

test("the flags of odds reach the paper's result for trigger 551", async (context) => {
  needsRealData(context)
  const flags = ['--tick', '1e-6', '--weight', 'uniform']
  const text = await succeed(['odds', realPath('tteascii.00551'), ...flags])
  expect(text).toContain('change point: 0.279459 s')
  expect(text).toContain('against one: 442.64')
})
