import { interpolate } from '../calibration/table'

/** The ends of the calibration. */
export const RAREST = 1e-6
export const COMMONEST = 0.5

const LEVELS = [
  ...[COMMONEST, 0.4, 0.3, 0.2, 0.15, 0.1, 0.07, 0.05, 0.03, 0.02, 0.01],
  ...[5e-3, 2e-3, 1e-3, 3e-4, 1e-4, 1e-5, RAREST],
]

/** The inverse of a calibration, to three digits, and level beyond its ends. */
export function falseAlarmsOf(
  penaltyFor: (falseAlarm: number) => number,
): (penalty: number) => number {
  const penalties = LEVELS.map(penaltyFor)
  return (penalty) =>
    Number(Math.exp(interpolate(penalties, penalty, (k) => Math.log(LEVELS[k]))).toPrecision(3))
}
