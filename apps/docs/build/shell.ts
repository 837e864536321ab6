import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const COMMAND = join(import.meta.dirname, '../../cli/dist/main.js')

/** The environment in which `bayesblocks` is the last build of the command. */
export function exampleEnvironment(): NodeJS.ProcessEnv {
  if (!existsSync(COMMAND)) throw new Error('The command is not built; `npm start` builds it.')
  const PATH = [join(import.meta.dirname, 'bin'), process.env.PATH].join(delimiter)
  // Node reads extra certificates at each of a hundred starts, and no example needs them.
  return { ...process.env, PATH, NODE_EXTRA_CA_CERTS: undefined }
}

/** Runs an example in bash, and gives all that it printed. It stops and throws at any failure. */
export async function runShell(
  code: string,
  cwd: string,
  env = exampleEnvironment(),
): Promise<string> {
  const shell = spawn('bash', ['-euo', 'pipefail', '-c', `exec 2>&1\n${code}`], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  let printed = ''
  shell.stdout.setEncoding('utf8').on('data', (text) => {
    printed += text
  })
  const [status] = await once(shell, 'close')
  if (status !== 0) throw new Error(`This example failed:\n${code}\n${printed}`, { cause: printed })
  return printed
}
