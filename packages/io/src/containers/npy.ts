import type { Container } from '../container'
import { hasMagic } from './binary'
import { archiveTables } from './numpy/archive'
import { arrayTable } from './numpy/array'
import { MAGIC, parseArray } from './numpy/header'
import { zipNames } from './zip'

/** NumPy's arrays: one in a .npy file, or several in a .npz. */
export const npy: Container = {
  name: 'npy',
  recognises: (bytes) => hasMagic(bytes, MAGIC) || isArchive(bytes),
  open: (bytes) =>
    hasMagic(bytes, MAGIC) ? [arrayTable(parseArray(bytes))] : archiveTables(bytes),
}

function isArchive(bytes: Uint8Array): boolean {
  const names = zipNames(bytes)
  return names.length > 0 && names.every((name) => name.endsWith('.npy'))
}
