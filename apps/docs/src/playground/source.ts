import { InputError } from '@bayesblocks/core'
import { writeDatasetCsv, writePointsCsv } from '@bayesblocks/io'
import { demoBurst, demoField, simulateEvents, simulatePoints } from '@bayesblocks/simulate'

/** Where the data come from. `id` tells two files of one name apart. */
export type Source = { id: number; name: string } & (
  | { kind: 'simulated'; seed: number; positions?: true }
  | { kind: 'file' | 'pasted'; blob: Blob }
)

/** The bytes that the command would read: for simulated data, what `simulate` writes. */
export async function bytesOf(source: Source): Promise<Uint8Array> {
  if (source.kind === 'simulated') {
    const { seed, positions } = source
    return new TextEncoder().encode(
      positions
        ? writePointsCsv(simulatePoints(demoField, { seed }))
        : writeDatasetCsv(simulateEvents(demoBurst, { seed })),
    )
  }
  const { blob } = source
  if (blob.size >= 2 ** 31)
    throw new InputError('The file reaches the limit of 2 GiB; split or bin it.')
  const buffer = await blob.arrayBuffer().catch(() => {
    throw new InputError('The file is a folder, or has changed or moved; choose a file again.')
  })
  if (buffer.byteLength === 0) throw new InputError('The file is empty; choose another.')
  return new Uint8Array(buffer)
}
