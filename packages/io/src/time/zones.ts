import { OptionError } from '@bayesblocks/core'
import { quote } from '../fields'

const DAY = 86400

/** The instants at which a zone's clocks show a time: none, one, or two in rising order. */
export type Zone = (wall: number) => number[]

/** The zone with an IANA name such as `Europe/Berlin`, or a fixed offset such as `+05:30`. */
export function zoneNamed(name: string): Zone {
  const fixed = /^(?:UTC|GMT)?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?$/i.exec(name)
  if (fixed) {
    const offset = Number(`${fixed[1]}1`) * (3600 * Number(fixed[2]) + 60 * Number(fixed[3] ?? 0))
    return (wall) => [wall - offset]
  }
  const offsetAt = offsetsOf(name)
  const daily = new Map<number, number>()
  const offsetOn = (day: number): number => {
    const offset = daily.get(day) ?? offsetAt(day * DAY)
    daily.set(day, offset)
    return offset
  }
  return (wall) => {
    const day = Math.floor(wall / DAY)
    const [before, after] = [offsetOn(day - 1), offsetOn(day + 2)]
    if (before === after) return [wall - before]
    return [before, after].flatMap((offset) =>
      offsetAt(wall - offset) === offset ? [wall - offset] : [],
    )
  }
}

function offsetsOf(timeZone: string): (instant: number) => number {
  let format: Intl.DateTimeFormat
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  } catch {
    throw new OptionError(
      `\`timeZone\` is ${quote(timeZone)}, but must be a name such as Europe/Berlin, or an offset such as +05:30.`,
    )
  }
  return (instant) => {
    const [, sign = '+', hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(1000 * instant)) ?? []
    return (sign === '+' ? 1 : -1) * (3600 * +hours + 60 * +minutes + +seconds)
  }
}
