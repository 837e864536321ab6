// These rules are part of the folder's format: a change would orphan every result.
import { createHash } from 'node:crypto'
import { basename, isAbsolute } from 'node:path'
import { encodeName } from '../files/names'

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex')
}

/**
 * The name of an input throughout a batch. A relative one starts with a dot, so no spreadsheet
 * takes it for a formula, number or date. `..` is kept, since after a link it does not lead back.
 */
export function nameOf(path: string): string {
  const parts = path.split('/').filter((part) => part !== '' && part !== '.')
  if (path.startsWith('/')) return `/${parts.join('/')}`
  return (isAbsolute(path) || parts[0] === '..' ? parts : ['.', ...parts]).join('/')
}

/** The file name of an input's result: its own, for people, and 96 bits of its whole name's hash. */
export function recordName(file: string): string {
  const stem = basename(file).replace(/^\W|[^\w.-]/g, '_')
  return `${stem.slice(0, 80)}-${sha256(encodeName(file)).slice(0, 24)}.json`
}

/** The shard of an input, from 1. It depends on no other input, so shards cannot disagree. */
export function shardOf(file: string, count: number): number {
  return 1 + (Number.parseInt(sha256(encodeName(file)).slice(0, 12), 16) % count)
}
