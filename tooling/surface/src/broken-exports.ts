import ts from 'typescript'
import { COMPILER, PACKAGES } from './exports'

/** Code that compiles only if a program written against `line` still does. */
function useOf(line: string): string {
  const [, name, rest] = line.match(/^\w+ (\w+)(.*)$/) ?? []
  const member = rest.match(/^\.(\w+)/)?.[1]
  if (member) {
    return `declare const old: { ${rest.slice(1)} }; const now: Pick<${name}, '${member}'> = old`
  }
  if (rest.startsWith(' = ')) return `declare const old: ${rest.slice(3)}; const now: ${name} = old`
  if (rest.startsWith(':')) return `const old${rest} = ${name}`
  // A function that lost its last parameter is still assignable, so it is called as well.
  return `const old: { ${rest} } = ${name}
    declare const args: Parameters<typeof old>; ${name}(...args)`
}

/** Those of the `promised` lines that the exports of `today` do not honour, by the compiler. */
export function brokenExports(promised: readonly string[], today: readonly string[]): string[] {
  const exported = new Set(today.map((line) => line.match(/^\w+ \w+/)?.[0] ?? ''))
  const imports = [...exported]
    .map((label) => label.split(' '))
    .map(([from, name]) => `import { ${name} } from './${from}/src/index'\n`)
    .join('')
  const paths = promised.map((_, i) => `${PACKAGES}promise-${i}.ts`)
  const host = ts.createCompilerHost(COMPILER)
  host.readFile = (path) =>
    paths.includes(path) ? imports + useOf(promised[paths.indexOf(path)]) : ts.sys.readFile(path)
  const program = ts.createProgram(paths, COMPILER, host)
  return promised.filter((line, i) => {
    const file = program.getSourceFile(paths[i])
    if (!file || !exported.has(line.match(/^\w+ \w+/)?.[0] ?? '')) return true
    return (
      program.getSyntacticDiagnostics(file).length + program.getSemanticDiagnostics(file).length > 0
    )
  })
}
