import type { MapReport, Report } from '@bayesblocks/core'
import { writeCsv, writeDs9, writeEcsv, writeFits, writeJson } from '@bayesblocks/io'

export interface Format {
  name: string
  endings: string[]
}

interface ReportFormat<R> extends Format {
  /** Absent for the table, which each command renders in its own way. */
  write?(report: R): string | Uint8Array
  binary?: true
}

export const reportFormats: ReportFormat<Report | MapReport>[] = [
  { name: 'table', endings: [] },
  { name: 'json', endings: ['.json'], write: writeJson },
  { name: 'csv', endings: ['.csv'], write: writeCsv },
  { name: 'ecsv', endings: ['.ecsv'], write: writeEcsv },
  { name: 'fits', endings: ['.fits', '.fit', '.fts'], write: writeFits, binary: true },
]

export const mapFormats: ReportFormat<MapReport>[] = [
  ...reportFormats,
  { name: 'ds9', endings: ['.reg'], write: writeDs9 },
]
