import type { Container } from '../container'
import type { Column } from '../table'
import { damaged, hasMagic } from './binary'
import { arrayTable } from './numpy/array'
import { parseArray } from './numpy/header'

const MAGIC = '\x93BAYESBLOCKS'

/** What NumPy's format has no place for. */
interface Heading {
  name?: string
  keywords: Record<string, string | number | boolean>
  comments: string[]
  columns: Pick<Column, 'name' | 'unit' | 'scale'>[]
}

/**
 * A table as our Python package hands it over, never a file: a line of JSON, then a NumPy array of
 * records.
 */
export const pythonTable: Container = {
  name: 'python',
  recognises: (bytes) => hasMagic(bytes, MAGIC),
  open(bytes) {
    const end = bytes.indexOf(10)
    const array = parseArray(bytes.subarray(end + 1))
    try {
      const { name, keywords, comments, columns }: Heading = JSON.parse(
        new TextDecoder().decode(bytes.subarray(MAGIC.length, end)),
      )
      const fields = array.fields.map((field, i) => ({ ...field, name: columns[i].name }))
      const table = arrayTable({ ...array, fields })
      return [
        {
          ...table,
          name,
          keywords: new Map(Object.entries(keywords)),
          comments: [...comments],
          columns: table.columns.map((column, i) => ({ ...column, ...columns[i] })),
        },
      ]
    } catch (error) {
      throw damaged('NumPy', error)
    }
  },
}
