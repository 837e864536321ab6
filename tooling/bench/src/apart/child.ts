// One side of a comparison: times the job in its first argument, and prints the outcome as JSON.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { time } from '../timing'
import type { Library } from './data'
import type { Job, Outcome } from './jobs'
import { WORKS } from './works'

const { root, work, data, once }: Job = JSON.parse(process.argv[2])
const packages = ['adapters', 'analysis', 'io', 'segmenter'].map(
  (name) => import(pathToFileURL(join(root, 'packages', name, 'dist/index.js')).href),
)
const library: Library = Object.assign({}, ...(await Promise.all(packages)))
const run = WORKS[work](library, data)

const start = performance.now()
const result = Array.from(run())
const first = (performance.now() - start) / 1e3
const bytes = 1024 * process.resourceUsage().maxRSS
// After one run, a second of work or more is as warm as it gets.
const seconds = once || first > 2 ? first : time(run)
const outcome: Outcome = { seconds, bytes, result }
console.log(JSON.stringify(outcome))
