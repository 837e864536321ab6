// Runs the files of the built program, which all lie in this one's folder. Node's own loaders take
// longer over them than a small analysis does.
import { compile } from './bytecode'

const loaded = new Map<string, object>()

/** Gives a file of the program, as `./name.js`, or one of Node's modules. */
export function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name)
  let exports = loaded.get(name)
  if (!exports) {
    exports = {}
    loaded.set(name, exports)
    const path = __dirname + name.slice(1)
    compile(name.slice(2), path).runInThisContext()(exports, load, path)
  }
  return exports
}
