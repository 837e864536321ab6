import type { DatasetInfo } from '@bayesblocks/core'

/** The reading of a data set, followed by sentences on what was chosen from it as asked. */
export function readingWith({ reading }: DatasetInfo, notes: string[]): string {
  return [reading, ...notes].join(' ')
}

/** What was added to the reading of `all` on the way to `part`. */
export function notesSince(all: DatasetInfo, part: Pick<DatasetInfo, 'reading'>): string[] {
  const added = part.reading.slice(all.reading.length).trim()
  return added ? [added] : []
}
