import { expect, test } from 'vitest'
import { cli, fail } from './harness'

test('simulate writes the disc and the source that its flags give, and warns of a centre outside', async () => {
  const { stdout, stderr } = await cli('simulate --density 0 --disc 2,3,1,100 --source 20,8,0.1,50')
  const [header, ...rows] = stdout.trim().split('\n')
  expect(header).toBe('x,y')
  expect(Math.abs(rows.length - 314)).toBeLessThan(70)
  const reach = rows.map((row) => row.split(',')).map(([x, y]) => Math.hypot(x - 2, y - 3))
  expect(Math.max(...reach)).toBeLessThanOrEqual(1)
  expect(stderr).toContain('20,8 lies outside the field')
})

test.each([
  ['--positions --rate 5', '--positions is for positions, and --rate is not'],
  ['--flat --disc 1,1,1,1', '--flat and --disc conflict'],
  ['--source 1,2,3', 'four numbers, X,Y,SIGMA,COUNTS'],
])('simulate %s is refused', async (flags, message) => {
  expect(await fail(2, `simulate ${flags}`)).toContain(message)
})
