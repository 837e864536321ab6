import { type Block, type Interval, isSloped, levelAt } from '@bayesblocks/core'
import type { Scene } from './panel'
import { formatMeasured, quantity } from './text'
import type { Point } from './trace'

/** How a sloped block is drawn. */
export interface Slope {
  heightAt(time: number): number
  /** Along the part that is on the axis. Even a line needs many, since a log axis bends it. */
  points: Point[]
  /** The slope or e-folding time, in words. */
  text: string
}

/** The pixels from one point of a curve to the next. */
const STRIDE = 2

export function slopeOf(scene: Scene, block: Block): Slope | undefined {
  if (!isSloped(block)) return undefined
  const heightAt = (time: number) => levelAt(block, time) * scene.units.heightScale
  const points = timesAlong(scene, block).map((time): Point => [time, heightAt(time)])
  return { heightAt, points, text: describe(scene, block) }
}

function timesAlong({ axis, length }: Scene, block: Interval): number[] {
  const [start, stop] = [Math.max(block.start, axis.start), Math.min(block.stop, axis.stop)]
  const [from, to] = [axis.share(start), axis.share(stop)]
  const count = Math.ceil(((to - from) * length) / STRIDE)
  const inner = Array.from({ length: Math.max(count - 1, 0) }, (_, k) =>
    axis.timeAt(from + ((k + 1) * (to - from)) / count),
  )
  return [start, ...inner, stop]
}

function describe({ units }: Scene, block: Block): string {
  const { slope = 0, slopeError = 0, eFoldingTime, eFoldingTimeError = 0 } = block
  const { time, timeScale, height, heightScale } = units
  if (eFoldingTime !== undefined) {
    const measured = formatMeasured(
      Math.abs(eFoldingTime) / timeScale,
      eFoldingTimeError / timeScale,
    )
    return `${eFoldingTime < 0 ? 'decays' : 'grows'} by e in ${quantity(measured, time)}`
  }
  const scale = heightScale * timeScale
  const measured = quantity(formatMeasured(slope * scale, slopeError * scale), height)
  return `slope ${measured} per ${quantity('', time).trim() || 'unit time'}`
}
