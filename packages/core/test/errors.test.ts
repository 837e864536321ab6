import { expect, test } from 'vitest'
import { InputError, OptionError, spellOptions, underNames } from '../src'

const dashed = (option) => (option === 'other' ? undefined : `--${option}`)

test('an error carries the option that it states, or else the first that it names', () => {
  expect(new OptionError('`bins` and `binWidth` conflict.').option).toBe('bins')
  expect(new OptionError('With `a`, no `b`.', { option: 'b' }).option).toBe('b')
  expect(new InputError('The column "`from`" is empty.').option).toBeUndefined()
})

test("options are spelled, but neither unknown names nor the user's text", () => {
  expect(spellOptions('`to` is "`to`"; see `other`.', dashed)).toBe('--to is "`to`"; see `other`.')
  expect(spellOptions(`${JSON.stringify('a"`to`')} needs \`to\`.`, dashed)).toBe(
    '"a\\"`to`" needs --to.',
  )
  expect(spellOptions('"C:\\" needs `to`.', dashed)).toBe('"C:\\" needs --to.')
})

test("a refusal of work done under other names is about the caller's option", () => {
  const work = () => {
    throw new OptionError('`start` is "`start`", after `stop`; move `start`.')
  }
  expect(() => underNames({ start: 'from', stop: 'to' }, work)).toThrow(
    expect.objectContaining({
      option: 'from',
      message: '`from` is "`start`", after `to`; move `from`.',
    }),
  )
})
