import { InputError } from '@bayesblocks/core'
import type { Container } from '../container'
import type { Table } from '../table'
import { type Heading, lazyColumn, tableOf } from './cells'
import { quantityOfLabel, unitOfLabel } from './qdp/labels'
import { type DataSet, readSets } from './qdp/sets'
import { headOf, lineOf } from './text/encoding'
import { checkedText } from './text/limits'

const SUFFIXES = [[''], ['', '_err'], ['', '_err_pos', '_err_neg']]
/** How a comment that heads the columns starts. */
const HEADING = /^(?:time|t|met|m?jd)(?:[\s,(_[]|$)/i

/** QDP, as the Swift XRT products and XRONOS write it. Each data set is a table. */
export const qdp: Container = {
  name: 'qdp',
  recognises: (bytes) =>
    /^[ \t]*(?:READ?[ \t]+[ST]\w*[ \t]+\d|NO(?:[ \t,]+NO)+[ \t]*$|LAB(?:EL)? +[XY] +[^\d\s])/im.test(
      headOf(bytes, 16384),
    ),
  open(file) {
    const bytes = checkedText(file)
    const { sets, labels } = readSets(bytes)
    return sets.map((set, i) => {
      const place = (row: number): string => `Line ${lineOf(bytes, set.offsets[row])}`
      const { width, values, offsets } = set
      const above = i > 0 ? sets[0].comments.slice(0, sets[0].preamble) : []
      const names = namesIn(set)
      const titles = set.comments.slice(-2).filter((text) => !HEADING.test(text))
      const labelled = (vector: number) => labelOf(labels, vector, sets.length)
      return tableOf({
        number: i + 1,
        name: titles.at(-1),
        rows: offsets.length,
        columns: headingsOf(set, names, labelled, place).map((heading, k) => ({
          ...lazyColumn(heading, offsets.length, (row) => values[row * width + k], place),
          kind: 'number',
        })),
        comments: [...above, ...set.comments],
        place,
      })
    })
  },
}

/** The names in the comment just above a set, if it has one for each column. */
function namesIn({ comments, width, errors, tagged }: DataSet): string[] | undefined {
  const comment = comments.at(-1) ?? ''
  const names = comment.replace(/\s+(?=[([])/g, '').split(/[\s,]+/)
  const fits = names.length === width || (tagged && names.length === width + 1)
  return fits && (errors.size > 0 || HEADING.test(comment)) ? names : undefined
}

/** A vector's label. Groups are numbered as vectors are, and so are panels unless one is Y1. */
function labelOf(labels: Map<string, string>, vector: number, sets: number): string | undefined {
  if (vector === 1) return labels.get('X') ?? labels.get('G1') ?? labels.get('X1')
  // With several data sets, groups and panels count those instead.
  const numbered =
    sets > 1
      ? undefined
      : (labels.get(`G${vector}`) ?? labels.get(`Y${labels.has('Y1') ? vector - 1 : vector}`))
  return vector === 2 ? (labels.get('Y') ?? numbered) : numbered
}

function headingsOf(
  { width, errors, comments }: DataSet,
  names: string[] | undefined,
  labelled: (vector: number) => string | undefined,
  place: Table['place'],
): Heading[] {
  const covered = [...errors.keys()].reduce((a, b) => Math.max(a, b), errors.size > 0 ? 2 : 0)
  const isMjd = comments.slice(-2).some((text) => /^mjd\s/i.test(text))
  const headings: Heading[] = []
  for (let vector = 1; headings.length < width; vector++) {
    const stem = ['time', 'value'][vector - 1] ?? `value${vector - 1}`
    const unit = unitOfLabel(labelled(vector)) ?? (vector === 1 && isMjd ? 'MJD' : undefined)
    for (const suffix of SUFFIXES[errors.get(vector) ?? 0]) {
      const number = headings.length + 1
      const name = vector > covered ? names?.[number - 1] : undefined
      const title = quantityOfLabel(labelled(vector)) ?? names?.[number - 1]
      headings.push(
        name
          ? { number, name, unit }
          : {
              number,
              name: stem + suffix,
              unit,
              unnamed: true,
              ...(title && !suffix && { title }),
            },
      )
    }
  }
  if (headings.length > width) {
    throw new InputError(
      `${place(0)}: the READ lines call for ${headings.length} columns, but there are ${width}; mend them.`,
    )
  }
  return headings
}
