// Measures the tables named on the command line, or all of them, and writes them into the manual.
import { readFileSync, writeFileSync } from 'node:fs'
import { falseAlarms } from './false-alarms'
import { flatMaps, shapesOnMaps } from './maps'
import { backgrounds, posterior, scatterWarning, slopes } from './recovery'
import { markdown, type Table } from './table'
import { drift, faint, quiet } from './trigger'

const PAGE = new URL('../../../../apps/docs/accuracy.md', import.meta.url)

const TABLES: Record<string, () => Table> = {
  'false-alarms': falseAlarms,
  scatter: scatterWarning,
  backgrounds,
  posterior,
  slopes,
  quiet,
  drift,
  faint,
  'flat-maps': flatMaps,
  'map-shapes': shapesOnMaps,
}

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !Object.hasOwn(TABLES, name))
if (unknown !== undefined) {
  console.error(`There is no table "${unknown}"; the tables are ${Object.keys(TABLES).join(', ')}.`)
  process.exit(2)
}

for (const name of asked.length > 0 ? asked : Object.keys(TABLES)) {
  const place = new RegExp(`(?<=<!-- ${name} -->\\n\\n)(\\|.*\\n)+`)
  const table = `${markdown(TABLES[name]())}\n`
  console.log(`## ${name}\n\n${table}`)
  const page = readFileSync(PAGE, 'utf8')
  if (!place.test(page)) throw new Error(`The page has no table marked <!-- ${name} -->.`)
  writeFileSync(
    PAGE,
    page.replace(place, () => table),
  )
}
