// The judgements that no data settle: the usual answers, and others that would be as fair.

/** Every number is a ratio to the burst's own length or height, so none has a unit. */
export interface Choice {
  /**
   * Emission belongs to the burst while its height over its length is this share of the burst's.
   * An exponential tail gets to 0.01 after about five e-folds; a background that is slightly off is
   * below it at once.
   */
  flattest: number
  /** How far off a separate pulse may be, in lengths of the main episode. */
  reach: number
  /** The same, where the rest of the data are level, and so could not have made the pulse. */
  levelReach: number
  /** Emission goes on below the noise for this share of the time that it took to sink into it. */
  margin: number
  /** And for this many more, over the main peak's sigmas: the noise hides most of a faint tail. */
  faintMargin: number
  /** What lies within this many of its lengths after an episode is not trusted to be quiet. */
  guard: number
  /** The quiet data reach at least this many burst lengths to each side. */
  flank: number
  /** Whether they reach further, for as long as a line fits them. */
  widens: boolean
  /** The highest degree of the background. */
  highest: number
  /** Whether values that rest near 0 are taken to have no background. */
  trustsZero: boolean
  /** Whether every firm peak is the source's, however flat. */
  trustsPeaks: boolean
}

export const USUAL: Choice = {
  flattest: 0.01,
  reach: 15,
  levelReach: 1e9,
  margin: 0.4,
  faintMargin: 0,
  guard: 0.8,
  flank: 3,
  widens: true,
  highest: 2,
  trustsZero: true,
  trustsPeaks: false,
}

export const OTHERS: ['background' | 'extent', Partial<Choice>][] = [
  ['extent', { flattest: 0.1, margin: 0, reach: 5, levelReach: 15 }],
  ['extent', { flattest: 0.002, margin: 0.4, faintMargin: 30, reach: 45 }],
  ['background', { widens: false, trustsZero: false }],
  ['background', { widens: false, trustsZero: false, guard: 0.4, flank: 1, highest: 1 }],
  ['background', { trustsZero: false, guard: 1.6, flank: 4, highest: 3 }],
]
