/** A piece of the past. `size` is its length on the scale in which windows are measured. */
export interface Piece {
  start: number
  stop: number
  exposure: number
  counts: number
  size: number
}

/** Fewer counts than this give no useful slope, so the line through them is level. */
export const SLOPED_FROM = 500

/** A straight line through the rates of pieces, by least squares, with times taken from `origin`. */
export class Line {
  pieces = 0
  size = 0
  counts = 0
  private exposure = 0
  private times = 0
  private squares = 0
  private products = 0
  private rates = 0

  constructor(private readonly origin: number) {}

  add({ start, stop, exposure, counts, size }: Piece): void {
    const time = (start - this.origin + (stop - this.origin)) / 2
    this.pieces++
    this.size += size
    this.counts += counts
    this.exposure += exposure
    this.times += exposure * time
    this.squares += exposure * time * time
    this.products += counts * time
    this.rates += (counts * counts) / exposure
  }

  get mean(): number {
    return Math.max(this.counts, 1) / this.exposure
  }

  get slope(): number {
    return (this.products - (this.counts * this.times) / this.exposure) / this.spread
  }

  rateAt(time: number): number {
    return this.mean + this.slope * this.fromCentre(time)
  }

  /** The Poisson variance of `rateAt(time)`. */
  varianceAt(time: number): number {
    return this.mean * (1 / this.exposure + this.fromCentre(time) ** 2 / this.spread)
  }

  /** The mean square by which the rate leaves the line, beyond what chance allows at 3σ. */
  get misfit(): number {
    const explained = this.counts < SLOPED_FROM ? 0 : this.slope ** 2 * this.spread
    const residual = this.rates - this.counts ** 2 / this.exposure - explained
    const allowed = this.mean * (this.pieces + 3 * Math.sqrt(2 * this.pieces))
    return Math.max(0, residual - allowed) / this.exposure
  }

  private get spread(): number {
    if (this.counts < SLOPED_FROM || this.pieces < 2) return Number.POSITIVE_INFINITY
    return this.squares - (this.times * this.times) / this.exposure
  }

  private fromCentre(time: number): number {
    return time - this.origin - this.times / this.exposure
  }
}
