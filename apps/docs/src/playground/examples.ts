import type { Job } from './protocol'

/** Data, and the settings that they open with. */
export type Opening = Pick<Job, 'sources' | 'settings'>

/** The simulated data that the page offers. It opens on the first. */
export const EXAMPLES: Opening[] = [
  {
    sources: [{ id: 0, name: 'Simulated burst', kind: 'simulated', seed: 3 }],
    settings: { command: 'pulses', fit: 'on' },
  },
  {
    sources: [{ id: 0, name: 'Simulated field', kind: 'simulated', seed: 1, positions: true }],
    settings: { command: 'map' },
  },
]
