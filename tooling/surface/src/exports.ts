import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

export const PACKAGES = fileURLToPath(new URL('../../../packages/', import.meta.url))
export const COMPILER: ts.CompilerOptions = {
  strict: true,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  customConditions: ['@bayesblocks/source'],
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  types: [],
}
const FLAGS =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope |
  ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType
const printer = ts.createPrinter({ removeComments: true })

/** What the packages export, as the compiler sees it. */
export interface Exports {
  /** A line for each function, alias and member of an interface, without the `@internal`. */
  lines: string[]
  /** The names that are marked `@internal`. */
  internal: string[]
  /** The types that a public declaration names, but that a user cannot import. */
  unreachable: string[]
}

/** Lists the exports of every package from its source. */
export function listExports(): Exports {
  const names = readdirSync(PACKAGES).sort()
  const entryOf = (name: string) => `${PACKAGES}${name}/src/index.ts`
  const program = ts.createProgram(names.map(entryOf), COMPILER)
  const checker = program.getTypeChecker()
  const all = names.flatMap((name) => {
    const file = program.getSourceFile(entryOf(name))
    const module = file && checker.getSymbolAtLocation(file)
    if (!module) throw new Error(`The package ${name} has no src/index.ts.`)
    return checker
      .getExportsOfModule(module)
      .map((symbol) => ({ label: `${name} ${symbol.name}`, symbol: resolve(checker, symbol) }))
      .sort((a, b) => (a.label < b.label ? -1 : 1))
  })
  const open = all.filter(({ symbol }) => !isInternal(symbol))
  const known = new Set(open.map(({ symbol }) => symbol))
  return {
    lines: open.flatMap(({ label, symbol }) => describe(checker, symbol).map((s) => label + s)),
    internal: all.filter(({ symbol }) => isInternal(symbol)).map(({ label }) => label),
    unreachable: open.flatMap(({ label, symbol }) =>
      namedTypes(checker, symbol)
        .filter((type) => !known.has(type))
        .map((type) => `${label} needs ${type.name}`),
    ),
  }
}

function resolve(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
}

function isInternal(symbol: ts.Symbol): boolean {
  return symbol.getJsDocTags().some(({ name }) => name === 'internal')
}

function print(node: ts.Node): string {
  return printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' ')
}

function membersOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol[] {
  const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties()
  return members.filter((member) => !isInternal(member))
}

/** Interfaces are listed with what they inherit, so that moving a member to a base is no change. */
function describe(checker: ts.TypeChecker, symbol: ts.Symbol): string[] {
  const [node] = symbol.declarations ?? []
  if (ts.isTypeAliasDeclaration(node)) return [` = ${print(node.type)}`]
  if (ts.isClassDeclaration(node)) return [`: class ${node.heritageClauses?.map(print).join(' ')}`]
  if (ts.isInterfaceDeclaration(node)) {
    return membersOf(checker, symbol)
      .map((member) => {
        const [signature] = member.declarations ?? []
        const optional = member.flags & ts.SymbolFlags.Optional ? '?' : ''
        const type =
          signature && ts.isPropertySignature(signature) && signature.type
            ? print(signature.type)
            : checker.typeToString(checker.getTypeOfSymbol(member), undefined, FLAGS)
        return `.${member.name}${optional}: ${type}`
      })
      .sort()
  }
  const type = checker.getTypeOfSymbol(symbol)
  const calls = type.getCallSignatures()
  if (calls.length === 0) return [`: ${checker.typeToString(type, undefined, FLAGS)}`]
  return calls.map((call) => checker.signatureToString(call, undefined, FLAGS))
}

/** The packages' own types that the declaration of `symbol` names. */
function namedTypes(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol[] {
  const found = new Set<ts.Symbol>()
  const visit = (node: ts.Node): void => {
    if (ts.isBlock(node)) return
    const named = ts.isTypeReferenceNode(node) && checker.getSymbolAtLocation(node.typeName)
    if (named && !(named.flags & ts.SymbolFlags.TypeParameter)) {
      const type = resolve(checker, named)
      const file = type.declarations?.[0].getSourceFile().fileName
      if (file && !file.includes('/node_modules/')) found.add(type)
    }
    ts.forEachChild(node, visit)
  }
  const parts = symbol.flags & ts.SymbolFlags.Interface ? membersOf(checker, symbol) : [symbol]
  for (const part of parts) part.declarations?.forEach(visit)
  return [...found]
}
