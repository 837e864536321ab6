import { InputError } from '@bayesblocks/core'
import { runPython } from '@bayesblocks/testing'
import { expect } from 'vitest'
import type { Column, Table } from '../../src/table'

export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text)

/** The bytes that Python source writes to the file `out`. */
export function written(source: string): Uint8Array {
  const head = 'import base64, io, numpy as np\nout = io.BytesIO()'
  const printed = runPython(`${head}\n${source}\nprint(base64.b64encode(out.getvalue()).decode())`)
  return Buffer.from(printed, 'base64')
}

export function texts({ rows }: Table, column: Column): string[] {
  return Array.from({ length: rows }, (_, row) => column.text(row))
}

/** Each column by its name or number: its numbers, each element's numbers, or its texts. */
export function contents(table: Table): Record<string, unknown[]> {
  const cells = (column: Column) => {
    if (column.kind !== 'number') return texts(table, column)
    if (column.size === 1) return [...column.numbers()]
    if (column.size === 0) return column.arrays?.().map((row) => [...row]) ?? []
    return Array.from({ length: column.size }, (_, k) => [...column.numbers(k)])
  }
  return Object.fromEntries(table.columns.map((c) => [c.name ?? c.number, cells(c)]))
}

/** Cuts the file at many places and spoils many bytes: each is read, or gets an InputError. */
export async function expectCleanFailures(
  bytes: Uint8Array,
  read: (bytes: Uint8Array) => Table[] | Promise<Table[]>,
): Promise<void> {
  for (let at = 8; at < bytes.length; at += Math.ceil(bytes.length / 150)) {
    const spoiled = Uint8Array.from(bytes, (byte, i) => (i === at ? byte ^ 0x55 : byte))
    for (const broken of [bytes.subarray(0, at), spoiled]) {
      try {
        for (const table of await read(broken)) contents(table)
      } catch (error) {
        expect(error, `byte ${at}`).toBeInstanceOf(InputError)
      }
    }
  }
}
