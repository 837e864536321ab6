// The search that browsers get passes the tests of the two that it stands for.
import { vi } from 'vitest'

vi.mock('../src/search/general', () => import('../src/search/compact'))
await import('./joint.test')
await import('./shortest.test')
