/** The memory that making one cell and searching it take at their peak, as measured. */
export const BYTES = {
  event: 64,
  bin: 100,
  /** What a bin takes before that, while events are counted into it, even if it lies in a gap. */
  binning: 60,
  measure: 100,
  spill: 64,
  /** More, for each channel of a joint search. */
  channel: 32,
}
