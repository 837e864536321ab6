import { extname } from 'node:path'
import type { Flags } from '@bayesblocks/common/flags/groups'
import type { Format } from '@bayesblocks/common/formats'
import { OptionError } from '@bayesblocks/core'

/**
 * The format that `--format` or the ending of `-o` asks for, or else the first.
 * A name with no ending, or with `.txt`, suits any of them.
 */
export function chooseFormat<F extends Format>(formats: F[], { format, output = '' }: Flags): F {
  const ending = extname(output).toLowerCase()
  const implied = formats.find(({ endings }) => endings.includes(ending))
  const named = formats.find(({ name }) => name === format)
  const names = formats.map(({ name }) => name).join(', ')

  if (format !== undefined && !named) {
    throw new OptionError(`\`format\` is "${format}", but the choices here are: ${names}.`)
  }
  if (named && implied && named !== implied) {
    throw new OptionError(
      `\`format\` is ${format}, but the ending of "${output}" means ${implied.name}; change one.`,
    )
  }
  if (!named && !implied && ending !== '' && ending !== '.txt') {
    throw new OptionError(
      `The ending of "${output}" names no format here; change it, or give \`format\` (${names}).`,
      { option: 'output' },
    )
  }
  return named ?? implied ?? formats[0]
}
