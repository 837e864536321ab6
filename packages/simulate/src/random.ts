import { OptionError } from '@bayesblocks/core'

/** Uniform numbers in [0, 1), made a batch at a time so that a loop can take them without a call. */
export interface Stream {
  /** The generator's two 64-bit words, each as its high and low half. */
  state: Int32Array
  numbers: Float64Array
  /** The first of the numbers that is not used up. */
  at: number
}

export const BATCH = 256

/** Output number `index` of SplitMix64 (Steele, Lea and Flood 2014), as two 32-bit words. */
function splitMix(seed: number, index: bigint): number[] {
  let z = BigInt.asUintN(64, BigInt(seed) + index * 0x9e3779b97f4a7c15n)
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n)
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn)
  z ^= z >> 31n
  return [Number(BigInt.asIntN(32, z >> 32n)), Number(BigInt.asIntN(32, z))]
}

export function createStream(seed: number): Stream {
  if (!Number.isSafeInteger(seed)) {
    throw new OptionError(`\`seed\` is ${seed}, but it must be a whole number smaller than 2^53.`)
  }
  // Seeded directly, the generator starts near 1 for every small seed.
  const state = Int32Array.of(...splitMix(seed, 1n), ...splitMix(seed, 2n))
  return { state, numbers: new Float64Array(BATCH), at: BATCH }
}

/**
 * Makes the next batch by xoroshiro128+ (Blackman and Vigna 2021; rotations 24 and 37, shift 16).
 * A number takes 26 bits of one output and 27 of the next. The tests hold it to pure-rand's.
 */
export function refill(stream: Stream): void {
  const { state, numbers } = stream
  let highA = state[0]
  let lowA = state[1]
  let highB = state[2]
  let lowB = state[3]
  for (let i = 0; i < numbers.length; i++) {
    const coarse = (lowA + lowB) & 0x3ffffff
    let high = highA ^ highB
    let low = lowA ^ lowB
    const highMid = (highA << 24) ^ (lowA >>> 8) ^ high ^ (high << 16) ^ (low >>> 16)
    const lowMid = (lowA << 24) ^ (highA >>> 8) ^ low ^ (low << 16)
    highB = (low << 5) ^ (high >>> 27)
    lowB = (high << 5) ^ (low >>> 27)

    const fine = (lowMid + lowB) & 0x7ffffff
    high = highMid ^ highB
    low = lowMid ^ lowB
    highA = (highMid << 24) ^ (lowMid >>> 8) ^ high ^ (high << 16) ^ (low >>> 16)
    lowA = (lowMid << 24) ^ (highMid >>> 8) ^ low ^ (low << 16)
    highB = (low << 5) ^ (high >>> 27)
    lowB = (high << 5) ^ (low >>> 27)
    numbers[i] = coarse * 2 ** -26 + fine * 2 ** -53
  }
  state[0] = highA
  state[1] = lowA
  state[2] = highB
  state[3] = lowB
  stream.at = 0
}

export function nextOf(stream: Stream): number {
  if (stream.at === BATCH) refill(stream)
  return stream.numbers[stream.at++]
}

/**
 * A seeded source of uniform numbers in [0, 1), with 53 random bits each (xoroshiro128+).
 * Neighbouring seeds give unrelated streams.
 *
 * @throws OptionError unless `seed` is a safe integer.
 * @example
 * const random = createRandom(1)
 * random() // the same number on every run
 * @internal
 */
export function createRandom(seed: number): () => number {
  const stream = createStream(seed)
  return () => nextOf(stream)
}
