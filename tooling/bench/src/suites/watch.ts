import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { createRandom } from '@bayesblocks/simulate'
import { figure, type Row } from '../row'
import { time } from '../timing'

const MAIN = fileURLToPath(new URL('../../../../apps/cli/dist/main.js', import.meta.url))
const LINES = 3e6

/** Lines through a pipe into `bayesblocks watch -`, Node's own start included. */
export function* watch(): Iterable<Row> {
  const random = createRandom(1)
  let now = 0
  const event = () => {
    now -= Math.log(1 - random()) / 1000
    return now.toFixed(6)
  }
  const streams = {
    'Event times': ['time', event],
    Bins: ['time,counts', (i: number) => `${i / 100},${8 + Math.floor(5 * random())}`],
  } as const
  for (const [what, [header, line]] of Object.entries(streams)) {
    const input = Buffer.from(
      `${header}\n${Array.from({ length: LINES }, (_, i) => line(i)).join('\n')}`,
    )
    const seconds = time(() =>
      execFileSync(process.execPath, [MAIN, 'watch', '-', '--sigma', '7'], { input }),
    )
    yield figure(`${what}, running background`, LINES / seconds, ' lines/s', { atLeast: 1e6 })
  }
}
