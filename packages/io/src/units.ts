const TIME_UNITS: [name: string, seconds: number, spelling: RegExp][] = [
  ['s', 1, /^(?:s|secs?|seconds?|met|unix|gps|cxcsec)$/i],
  ['Ms', 1e6, /^Ms(?:ec)?$/],
  ['ms', 1e-3, /^(?:ms|msec|millis|milliseconds?)$/i],
  ['us', 1e-6, /^(?:[uµμ]s|usec|microseconds?)$/i],
  ['ns', 1e-9, /^(?:ns|nanoseconds?)$/i],
  ['ks', 1e3, /^(?:ks|ksec)$/i],
  ['min', 60, /^(?:mins?|minutes?)$/i],
  ['h', 3600, /^(?:h|hrs?|hours?)$/i],
  ['d', 86400, /^(?:d|days?|[bhmt]?jd|[bh]mjd|b[tk]jd|(?:modified )?julian (?:date|day))$/i],
  ['yr', 31557600, /^(?:yrs?|years?)$/i],
]
const EV = new Map(['ev', 'kev', 'mev', 'gev', 'tev'].map((name, k) => [name, 1000 ** k]))

/** The short name of a unit of time, if it is one. */
export function timeUnitOf(unit = ''): string | undefined {
  return TIME_UNITS.find(([, , spelling]) => spelling.test(unit))?.[0]
}

/**
 * The seconds in a unit of time, if it is one.
 *
 * @internal
 */
export function secondsIn(unit = ''): number | undefined {
  return TIME_UNITS.find(([, , spelling]) => spelling.test(unit))?.[1]
}

/** How many of `to` make one `from`; 1 where either is no unit of time. */
export function timeRatio(from: string | undefined, to: string | undefined): number {
  const [a, b] = [secondsIn(from), secondsIn(to)]
  return a && b ? a / b : 1
}

export function isEnergyUnit(unit = ''): boolean {
  return EV.has(unit.toLowerCase())
}

/** Converts energies to keV, in place, from a unit that `isEnergyUnit` accepts. */
export function convertToKev(energies: Float64Array, unit: string): Float64Array {
  const factor = Number(EV.get(unit.toLowerCase())) / 1e3
  // Dividing gives 300 eV as exactly the 0.3 that a user types.
  if (factor < 1) for (let i = 0; i < energies.length; i++) energies[i] /= 1e3
  if (factor > 1) for (let i = 0; i < energies.length; i++) energies[i] *= factor
  return energies
}
