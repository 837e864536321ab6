import { fromBins, fromEvents } from '@bayesblocks/adapters'
import { slopedBlocks } from '@bayesblocks/segmenter'
import { simulateBins, simulateEvents } from '@bayesblocks/simulate'
import { flatEvents, trigger551 } from '../inputs'
import { figure, type Row, skipped } from '../row'
import { timeInTurn } from '../timing'

/** About 1e6 events, half of them in twenty pulses. */
function pulsed(): Float64Array {
  const pulses = Array.from({ length: 20 }, (_, k) => ({
    peakTime: 3 + 4.8 * k,
    amplitude: 25_000,
    riseTime: 0.2,
    decayTime: 0.8,
  }))
  return simulateEvents({ start: 0, stop: 100, background: 5000, pulses }, { seed: 1 }).times
}

/** 1e5 bins that fall from 1e6 counts, which flat blocks make into a thousand steps. */
function brightDecay() {
  const pulses = [{ peakTime: 0, amplitude: 1e11, riseTime: 1, decayTime: 0.25 }]
  return simulateBins({ start: 0, stop: 1, background: 0, pulses }, { bins: 1e5, seed: 1 })
}

/** Sloped blocks, with the making of their cells. */
export function* shapes(): Iterable<Row> {
  const inputs = [
    ['Trigger 551', trigger551()?.times, 2],
    ['2,000 flat events, exactly', flatEvents(2200).subarray(0, 2000), 2],
    ['1e6 flat events', flatEvents(1e6), 30],
    ['1e6 events in 20 pulses', pulsed(), 30],
  ] as const
  for (const [what, times, atMost] of inputs) {
    if (!times) {
      yield skipped(what, 'tteascii.00551 in $BAYESBLOCKS_DATA')
      continue
    }
    for (const shape of ['linear', 'exponential'] as const) {
      const [seconds] = timeInTurn([() => slopedBlocks(fromEvents(times), { shape })], 1)
      yield figure(`${what}, ${shape}`, seconds, ' s', { atMost })
    }
  }
  const bins = brightDecay()
  const [seconds] = timeInTurn(
    [() => slopedBlocks(fromBins({ ...bins, channels: undefined }), { shape: 'exponential' })],
    1,
  )
  yield figure('A bright decay in 1e5 bins, exponential', seconds, ' s', { atMost: 5 })
}
