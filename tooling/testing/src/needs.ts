import { existsSync } from 'node:fs'
import type { TestContext } from 'vitest'
import { dataFolder, findChromium, hasAstropy, hasFitsverify } from './outside'

/** Skips a test, aloud, when something outside the project is absent. In CI it fails instead. */
export function needs(context: TestContext, present: boolean, what: string): void {
  if (present) return
  if (process.env.CI) throw new Error(`This test needs ${what}, and CI may not skip it.`)
  process.stderr.write(`Skipped "${context.task.name}": it needs ${what}.\n`)
  context.skip()
}

export function needsRealData(context: TestContext): void {
  needs(context, existsSync(dataFolder), `the real data files in ${dataFolder}`)
}

export function needsAstropy(context: TestContext): void {
  needs(context, hasAstropy(), "astropy (Debian's python3-astropy)")
}

export function needsFitsverify(context: TestContext): void {
  needs(context, hasFitsverify(), "fitsverify (Debian's package of that name)")
}

export function needsChromium(context: TestContext): void {
  const what = 'Chromium, on the PATH or at the path in BAYESBLOCKS_CHROMIUM'
  needs(context, findChromium() !== undefined, what)
}
