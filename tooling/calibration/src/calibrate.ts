// Simulates one of the segmenter's tables and writes it into that package.
import { writeFileSync } from 'node:fs'
import { packRows } from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'
import { FAMILIES, JOINT_FAMILIES } from './families'
import { oddsTable } from './odds'
import { penaltyTable } from './penalties'

const NAMES = ['penalties', 'odds', 'joint-penalties', 'joint-odds']

const name = process.argv[2]
if (!NAMES.includes(name)) {
  console.error(`Name the table to make: ${NAMES.join(', ')}.`)
  process.exit(2)
}
const joint = name.startsWith('joint')
const { calibrate, ...grid } = (name.endsWith('odds') ? oddsTable : penaltyTable)(joint)
const round = (x: number) => Number(x.toFixed(2))

// Seeds from 1e6 up are kept for `measure.ts`, so that it sees data that the tables never did.
const kinds = Object.entries(joint ? JOINT_FAMILIES : FAMILIES).map(([kind, families], k) => {
  const rows = families.map((family, f) => {
    console.error(`${name}: ${kind}, ${f + 1} of ${families.length}`)
    return calibrate(family, createRandom(100 * k + f))
  })
  const balances = rows.flatMap((row) => ('balance' in row ? [round(Number(row.balance))] : []))
  const entry = {
    grains: families.map(({ grain }) => Number(grain.toFixed(3))),
    ...(balances.length > 0 && { balances }),
    values: rows.map(({ values }) => packRows(values)),
  }
  return [kind, entry]
})

const json = JSON.stringify({ ...grid, kinds: Object.fromEntries(kinds) }, null, 1)
const file = new URL(`../../../packages/segmenter/src/calibration/${name}.json`, import.meta.url)
writeFileSync(file, `${json.replace(/\n +(?=[-\d\]])/g, '')}\n`)
