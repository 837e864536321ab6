import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

/** The peak resident memory, in bytes, of a whole new Node process that runs the module `source`. */
export function peakMemory(source: string): number {
  // The command's work goes on after its module has been imported.
  const report = "process.on('exit', () => console.log(process.resourceUsage().maxRSS))"
  const printed = execFileSync(process.execPath, ['--input-type=module'], {
    input: `${source}\n${report}`,
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    encoding: 'utf8',
  })
  return 1024 * Number(printed)
}
