import { expect, test } from 'vitest'
import { WEIGHTINGS, weightedAlarms } from '../src/weighted'

test.for(Object.keys(WEIGHTINGS))(
  'a constant weighted rate is one block nine times in ten: %s',
  (name) => {
    expect(weightedAlarms(WEIGHTINGS[name], 600, 400)).toBeLessThanOrEqual(0.1)
  },
)
