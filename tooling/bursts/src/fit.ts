// Fits the pulses of every catalogued burst, and lists each outcome with its CPU time.
import { analyse, readCatalogue } from './corpus'

/** The fit warns that the pulse shape is wrong below this chance. */
const POOR = 1e-3

console.log('| File | Pulses | Seconds | Outcome |\n|---|--:|--:|---|')
const runs = readCatalogue().map((entry) => {
  const before = process.cpuUsage()
  const { fit, pulses } = analyse(entry, { fit: true })
  const { user, system } = process.cpuUsage(before)
  const seconds = (user + system) / 1e6
  const outcome = fit?.converged
    ? `χ² ${fit.chiSquare.toFixed(0)} for ${fit.degreesOfFreedom}`
    : fit?.reason
  console.log(`| ${entry.file} | ${pulses.length} | ${seconds.toFixed(2)} | ${outcome} |`)
  return { fit, seconds }
})
const fits = runs.flatMap(({ fit }) => (fit?.converged ? [fit] : []))
const poor = fits.filter(({ pValue = 1 }) => pValue < POOR)
const times = runs.map(({ seconds }) => seconds).sort((a, b) => a - b)
const [median, longest] = [times[times.length >> 1], Math.max(...times)]
console.log(
  `\nFitted ${fits.length} of ${runs.length}; the shape is a poor match for ${poor.length}.`,
)
console.log(
  `CPU time from file to fit: median ${median.toFixed(2)} s, longest ${longest.toFixed(2)} s.`,
)
