import { taiMinusUtc, UNIX_EPOCH_MJD } from '@bayesblocks/core'

const DAY = 86400

/** The MJD in UTC of a Unix time. As in ERFA, a day with a leap second has 86,401 parts. */
export function mjdOf(time: number): [day: number, fraction: number] {
  const day = Math.floor(time / DAY)
  const [start, noon, end] = [0, 0.5, 1].map((part) => taiMinusUtc((day + part) * DAY))
  const leap = end - (2 * noon - start)
  return [UNIX_EPOCH_MJD + day, (time - day * DAY) / (DAY + leap)]
}
