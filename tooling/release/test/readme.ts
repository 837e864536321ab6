import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect } from 'vitest'
import { packageOf, run } from './workspace'

/** The first JavaScript example of a README, and the packages that it imports. */
export function exampleOf(readme) {
  const code = readme.match(/```js\n(.*?)```/s)[1]
  return {
    code,
    imports: ts.preProcessFile(code).importedFiles.map((one) => packageOf(one.fileName)),
  }
}

const LOG_AS_JSON = `console.log = (...values) => process.stdout.write(
  JSON.stringify(values, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)) + '\\n')`

const numbersIn = (text) => (text.match(/-?\d+(\.\d+)?/g) ?? []).map(Number)

/**
 * Runs an example in `folder`. Each `console.log` must print once, and print the numbers in the
 * comment beside it.
 */
export function expectToRun(code, folder) {
  writeFileSync(join(folder, 'example.mjs'), `${LOG_AS_JSON}\n${code}`)
  const printed = run(folder, process.execPath, 'example.mjs').trimEnd().split('\n')
  const lines = code.split('\n').filter((line) => line.includes('console.log('))
  expect(printed).toHaveLength(lines.length)
  for (const [index, line] of lines.entries()) {
    const comment = line.split(' // ')[1] ?? ''
    const promised = numbersIn(comment)
    expect(printed[index], line).not.toBe('[null]')
    if (promised.length === 0) continue
    expect(numbersIn(printed[index]), line).toEqual(promised)
  }
}
