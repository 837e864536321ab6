// Serves the built manual until it is interrupted. An argument names another port.
import { serveSite } from './server'

const { origin } = await serveSite(Number(process.argv[2] ?? 4173))
console.log(`The manual is at ${origin}/, for this machine alone. Ctrl-C stops it.`)
