import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { hasAstropy, realPath } from '@bayesblocks/testing/outside'
import { writeEventFile } from '../event-file'
import { NO_BURST } from '../inputs'
import { peakMemory } from '../memory'
import { duration, figure, type Row } from '../row'
import { time, timeInTurn } from '../timing'

const MAIN = fileURLToPath(new URL('../../../../apps/cli/dist/main.js', import.meta.url))

const node =
  (args: string[], env = process.env) =>
  () =>
    execFileSync(process.execPath, args, { stdio: 'pipe', env })

/** The whole command, from starting Node to the last line of output. */
export function* command(): Iterable<Row> {
  const burst = realPath('tteascii.00551')
  if (existsSync(burst)) {
    // Extra certificates slow Node's own start by a constant, which flatters the ratio.
    const { NODE_EXTRA_CA_CERTS, ...plain } = process.env
    for (const env of NODE_EXTRA_CA_CERTS ? [process.env, plain] : [plain]) {
      const note = env === plain ? '' : ', with NODE_EXTRA_CA_CERTS set'
      const [bare, ours] = timeInTurn(
        [node(['-e', '0'], env), node([MAIN, 'segment', burst], env)],
        21,
      )
      yield duration(`\`node -e 0\`${note}`, bare)
      yield duration(`\`bayesblocks segment\` on trigger 551${note}`, ours)
      yield figure(`The command over bare Node${note}`, ours / bare, '×', { atMost: 2.5 })
    }
  } else yield NO_BURST

  if (!hasAstropy()) {
    yield { what: '1e7 FITS events', measured: "skipped: needs Debian's python3-astropy" }
    return
  }
  const folder = mkdtempSync(join(tmpdir(), 'bayesblocks-'))
  try {
    const args = ['segment', writeEventFile(folder), '-o', join(folder, 'blocks.json')]
    yield duration('`bayesblocks segment` on 1e7 FITS events', time(node([MAIN, ...args])))
    const peak = peakMemory(`
      process.argv = ${JSON.stringify(['node', MAIN, ...args])}
      await import(${JSON.stringify(pathToFileURL(MAIN))})
    `)
    yield figure('Its peak memory for each event', peak / 1e7, ' B', { atMost: 100 })
  } finally {
    rmSync(folder, { recursive: true })
  }
}
