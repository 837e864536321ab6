// Scores the durations of the catalogued bursts. An argument names an SVG file for their plot.
import { writeFileSync } from 'node:fs'
import { readCatalogue } from './corpus'
import { againstCatalogue } from './figure'
import { outcomeOf, score } from './score'

const outcomes = readCatalogue().map(outcomeOf)
const parts = [
  ...['first', 'second'].map((half) => outcomes.filter(({ entry }) => entry.half === half)),
  outcomes,
]
const scores = parts.map((part) => Object.entries(score(part)))
console.log(
  `| | First half | Second half | All |\n|---|--:|--:|--:|\n| Files | ${parts.map(({ length }) => length).join(' | ')} |`,
)
scores[0].forEach(([name], k) => {
  console.log(`| ${name} | ${scores.map((one) => `${Math.round(100 * one[k][1])}%`).join(' | ')} |`)
})
if (process.argv[2]) writeFileSync(process.argv[2], againstCatalogue(outcomes))
