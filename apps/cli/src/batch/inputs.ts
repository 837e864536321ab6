import { readdirSync, realpathSync, statSync } from 'node:fs'
import { sep } from 'node:path'
import { InputError, OptionError } from '@bayesblocks/core'
import { FileError } from '../failure'
import { decodeName, encodeName } from '../files/names'
import { labelOf, readInput } from '../files/read'
import type { Invocation } from '../invocation'
import type { Streams } from '../streams'
import { isBatchFolder } from './folder'
import { nameOf } from './names'

/**
 * The names of a batch's inputs, sorted and each once. Whatever cannot be examined is kept as a
 * file, so that it fails in a row of its own.
 *
 * @throws OptionError when an input lies in the output `folder`, where it could be written over.
 */
export async function listInputs(invocation: Invocation, folder: string): Promise<string[]> {
  const { files, flags, streams } = invocation
  if (files.includes('-') || files.includes('')) {
    throw new OptionError('A batch reads only named files; to pipe in names, give `list` as -.')
  }
  const output = attempt(() => realPathOf(folder))
  const locate = (path: string) => {
    const real = attempt(() => realPathOf(path))
    if (output && real?.startsWith(output + sep)) {
      const cause = new OptionError('This input is inside `output`; name another folder.')
      throw new FileError(path, cause)
    }
    return real
  }
  const { list } = flags
  const listPath = list === undefined || list === '-' ? undefined : locate(list)
  const found = new Set<string>()

  function visit(path: string, parents: string[]): void {
    const real = locate(path)
    const entries = real && attempt(() => entriesOf(real))
    if (!real || !entries) {
      if (!real || real !== listPath) found.add(nameOf(path))
    } else if (!parents.includes(real) && !isBatchFolder(real)) {
      for (const entry of entries) {
        if (!entry.startsWith('.')) visit(`${path}/${entry}`, [...parents, real])
      }
    }
  }

  const listed = list === undefined ? [] : await readList(list, streams)
  for (const path of [...files, ...listed]) visit(path, [])
  if (found.size === 0) throw new InputError('There are no files to analyse; check the inputs.')
  return [...found].sort()
}

async function readList(list: string, streams: Streams): Promise<string[]> {
  try {
    const text = decodeName(Buffer.from(await readInput(list, streams))).replace(/^\ufeff/, '')
    if (text.includes('\0')) throw new InputError('`list` needs UTF-8 text, a name to a line.')
    return text.split(/\r?\n/).filter((line) => line.trim() !== '')
  } catch (error) {
    throw new FileError(labelOf(list), error)
  }
}

function realPathOf(path: string): string {
  return decodeName(realpathSync.native(encodeName(path), 'buffer'))
}

function entriesOf(path: string): string[] | undefined {
  const name = encodeName(path)
  return statSync(name).isDirectory() ? readdirSync(name, 'buffer').map(decodeName) : undefined
}

function attempt<T>(look: () => T): T | undefined {
  try {
    return look()
  } catch {
    return undefined
  }
}
