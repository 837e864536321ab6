// V8's bytecode for the program's files, kept beside them as Python keeps its own. The build makes
// it for its own Node. Any other makes its own in its first runs, if the folder can be written.
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { Script } from 'node:vm'
import { LEARNING_RUNS } from './learning'

/** Bytecode suits one V8 and one kind of processor. */
const FOLDER = `${__dirname}/bytecode-${process.versions.v8}-${process.arch}`
/** Grows by a byte for each run that stored bytecode. */
const TALLY = `${FOLDER}/runs`
const FINISHED = `${FOLDER}/finished`

const compiled: { cache: string; source: Buffer; script: Script }[] = []

/** Compiles a file of the program, from its stored bytecode if V8 accepts that. */
export function compile(name: string, path: string): Script {
  const source = readFileSync(path)
  const cache = `${FOLDER}/${name}.bin`
  const cachedData = readBytecode(cache, source)
  const script = new Script(source.toString('latin1'), { filename: path, cachedData })
  compiled.push({ cache, source, script })
  return script
}

/**
 * V8 checks only the lengths of the source and the bytecode, and runs damaged bytecode as it finds
 * it. So a stored file is all of the source, then the bytecode twice: Node's checksums take longer
 * to load than that does to compare.
 */
function readBytecode(cache: string, source: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(cache)
    if (!source.equals(stored.subarray(0, source.length))) return undefined
    const middle = (source.length + stored.length) >> 1
    const bytecode = stored.subarray(middle)
    return bytecode.equals(stored.subarray(source.length, middle)) ? bytecode : undefined
  } catch {
    return undefined
  }
}

/** Adds the functions that have run to the stored bytecode, unless enough runs have done so. */
export function storeBytecode(): void {
  // What is made under V8's flags would be refused by every run without them.
  if (existsSync(FINISHED) || process.execArgv.length > 0 || process.env.NODE_OPTIONS) return
  try {
    mkdirSync(FOLDER, { recursive: true })
    appendFileSync(TALLY, '.')
    for (const { cache, source, script } of compiled) {
      const bytecode = script.createCachedData()
      replace(cache, Buffer.concat([source, bytecode, bytecode]))
    }
    if (readFileSync(TALLY).length >= LEARNING_RUNS) renameSync(TALLY, FINISHED)
  } catch {
    // A folder that cannot be written only costs time.
  }
}

/** Another run may be reading the file, so it changes in one step. */
function replace(path: string, content: Buffer): void {
  const draft = `${path}.${process.pid}-${Math.random()}`
  try {
    writeFileSync(draft, content)
    renameSync(draft, path)
  } finally {
    rmSync(draft, { force: true })
  }
}
