import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { ASSETS } from './assets'

/** From beside the bundle or, when run from source, from the package that holds it. */
export function readAsset(name: keyof typeof ASSETS) {
  const bundled = new URL(name, import.meta.url)
  return readFileSync(
    existsSync(bundled) ? bundled : createRequire(import.meta.url).resolve(ASSETS[name]),
  )
}
