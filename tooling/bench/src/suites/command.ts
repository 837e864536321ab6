import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { hasAstropy } from '@bayesblocks/testing/outside'
import { cost } from '../apart/rows'
import { againstAstropy } from '../astropy'
import { repeatEvents } from '../draw'
import { writeEventFile } from '../event-file'
import { burstFile, NO_BURST, trigger551 } from '../inputs'
import { peakMemory } from '../memory'
import { duration, figure, type Row, skipped } from '../row'
import { time, timeInTurn } from '../timing'

const MAIN = fileURLToPath(new URL('../../../../apps/cli/dist/main.js', import.meta.url))

// Extra certificates slow Node's own start by a constant, which flatters the ratio.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env

const node = (args: string[]) => () => execFileSync(process.execPath, args, { stdio: 'pipe', env })

/** The time and the peak memory of `segment` on a file. */
function whole(folder: string, file: string) {
  const args = ['segment', file, '-o', join(folder, 'blocks.txt')]
  const bytes = peakMemory(`
    process.argv = ${JSON.stringify(['node', MAIN, ...args])}
    await import(${JSON.stringify(pathToFileURL(MAIN))})
  `)
  return { seconds: time(node([MAIN, ...args])), bytes }
}

function* startUp(folder: string): Iterable<Row> {
  const [burst, times] = [burstFile(), trigger551()?.times]
  if (!burst || !times) return yield NO_BURST
  const [bare, ours] = timeInTurn([node(['-e', '0']), node([MAIN, 'segment', burst.file])], 21)
  yield duration('`node -e 0`', bare)
  yield cost('`segment` on trigger 551', { ...whole(folder, burst.file), seconds: ours })
  yield figure('… over bare Node', ours / bare, '×', { atMost: 2.5 })
  yield* againstAstropy(({ version, seconds }) => [
    figure(`… astropy ${version}, without its start-up, over that`, seconds / ours, '×'),
  ])

  const copies = repeatEvents(times, 10, 1e-3)
  const file = join(folder, 'copies.csv')
  writeFileSync(file, `time\n${Array.from(copies, (at) => at.toFixed(6)).join('\n')}\n`)
  yield cost('… at ten times the size, as CSV', whole(folder, file))
}

/** The whole command, from starting Node to the last line of output. */
export function* command(): Iterable<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'bayesblocks-'))
  try {
    yield* startUp(folder)
    if (!hasAstropy()) return yield skipped('1e7 FITS events', "Debian's python3-astropy")
    const large = whole(folder, writeEventFile(folder))
    yield duration('`segment` on 1e7 FITS events', large.seconds)
    yield figure('Its peak memory for each event', large.bytes / 1e7, ' B', { atMost: 100 })
  } finally {
    rmSync(folder, { recursive: true })
  }
}
