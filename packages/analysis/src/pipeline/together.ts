import { type Dataset, InputError, OptionError } from '@bayesblocks/core'
import { type DataOptions, given, type JointOptions, shown } from '../options'

const FRAME = {
  timeUnit: 'time unit',
  timeSystem: 'time system',
  mjdRef: 'MJD of time 0',
  dates: 'use of dates',
  triggerTime: 'trigger time',
} as const

/** The data sets as a list, once they and the options that join them are known to agree. */
export function listDatasets(
  data: Dataset | readonly Dataset[],
  { joint = false, bands, shift, files }: DataOptions & JointOptions,
): readonly Dataset[] {
  const datasets = [data].flat()
  if (typeof joint !== 'boolean') {
    throw new OptionError(`\`joint\` is ${shown(joint)}, but must be true or false.`)
  }
  if (datasets.length === 0) throw new InputError('The list of data sets is empty.')
  if (datasets.length > 1 && !joint) {
    throw new OptionError('Several files are analysed only as channels; add `joint`, or give one.')
  }
  const [needy] = given({ bands, shift })
  if (needy && !joint) throw new OptionError(`\`${needy}\` needs \`joint\`; add it.`)
  if (files && files.length !== datasets.length) {
    throw new OptionError(`\`files\` needs ${datasets.length} names, one for each data set.`)
  }
  const nameOf = (i: number) => files?.[i] ?? `file ${i + 1}`
  datasets.forEach((dataset, i) => {
    if (datasets.indexOf(dataset) < i || (files && files.indexOf(files[i]) < i)) {
      throw new OptionError(`The data of ${nameOf(i)} are given twice; give them once.`)
    }
    for (const key of Object.keys(FRAME) as (keyof typeof FRAME)[]) {
      const [first, own] = [datasets[0], dataset].map((one) => String(one[key] ?? 'not stated'))
      if (first === own) continue
      throw new InputError(
        `The ${FRAME[key]} is ${first} in ${nameOf(0)} but ${own} in ${nameOf(i)}; the files must share one time frame.`,
      )
    }
  })
  return datasets
}

/** A copy is no second measurement: it makes every fluctuation look twice as strong. */
export function doubtCopies(datasets: readonly Dataset[]): string[] {
  const copied = datasets.some((one, i) =>
    datasets.slice(0, i).some((other) => holdSame(one, other)),
  )
  return copied
    ? ['Two files hold the same data, yet count as independent; that makes false blocks.']
    : []
}

function holdSame(a: Dataset, b: Dataset): boolean {
  const [x, y] = [a, b].map((one) => (one.mode === 'bins' ? one.counts : one.times))
  return x.length === y.length && x.some(Boolean) && x.every((v, i) => v === y[i])
}
