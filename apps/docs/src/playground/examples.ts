import type { Job } from './protocol'

/** The simulated data that the page offers. It opens on the first. */
export const EXAMPLES: Pick<Job, 'source' | 'settings'>[] = [
  {
    source: { id: 0, name: 'Simulated burst', kind: 'simulated', seed: 3 },
    settings: { command: 'pulses', fit: 'on' },
  },
  {
    source: { id: 0, name: 'Simulated field', kind: 'simulated', seed: 1, positions: true },
    settings: { command: 'map' },
  },
]
