import { InputError } from '@bayesblocks/core'
import type { Table } from '../../table'
import { tableOf } from '../cells'
import { rowPlace } from '../typed'
import { fieldColumn } from './column'
import type { NumpyArray } from './header'

/** An array of so few rows, each at least `LONGER` times as long, has its series along them. */
const MOST_SERIES = 6
const LONGER = 3
const MOST_COLUMNS = 10_000

/** The lengths and the steps in bytes of the axes, without those of length 1. */
export function axesOf({ shape, size, fortran }: NumpyArray): { length: number; step: number }[] {
  let step = size
  const axes = (fortran ? shape : shape.toReversed()).map((length) => {
    const axis = { length, step }
    step *= length
    return axis
  })
  return (fortran ? axes : axes.reverse()).filter(({ length }) => length !== 1)
}

/** @throws InputError when the array has too many dimensions or columns to be a table. */
export function arrayTable(array: NumpyArray): Table {
  const { fields, shape, data, extra } = array
  const axes = axesOf(array)
  const isRecords = fields.some(({ name }) => name !== undefined)
  const shown = `(${shape.join(', ')})`
  if (axes.length > (isRecords ? 1 : 2)) {
    throw new InputError(
      `The NumPy array has the shape ${shown}, which is no table; save a slice of it with ${isRecords ? 'one dimension' : 'one or two dimensions'}.`,
    )
  }
  const isTurned =
    axes.length === 2 && axes[0].length <= MOST_SERIES && axes[1].length >= LONGER * axes[0].length
  const single = { length: 1, step: 0 }
  const [down = single, across = single] = isTurned ? axes.toReversed() : axes
  if (across.length > MOST_COLUMNS) {
    throw new InputError(
      `The NumPy array of shape ${shown} has over ${MOST_COLUMNS} columns; if its series lie along its rows, save it with np.save(FILE, array.T).`,
    )
  }
  const columns = Array.from({ length: across.length }, (_, k) =>
    fields.map((field, i) => {
      const { name, count, width } = field
      const heading = { number: k + i + 1, ...(name !== undefined && { name }) }
      const start = k * across.step
      const stride = { rows: down.length, size: count, start, row: down.step, element: width }
      return fieldColumn(heading, field, data, stride)
    }),
  ).flat()
  return tableOf({
    rows: down.length,
    columns,
    place: rowPlace,
    notes: isTurned ? [`The array has the shape ${shown}, so each of its rows is a column.`] : [],
    warnings: extra > 0 ? [`Left out ${extra} bytes that follow the file's first array.`] : [],
  })
}
