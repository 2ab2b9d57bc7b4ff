import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { Script } from 'node:vm'
import { installedPath } from './installation.js'

// Finding, parsing and compiling modules would take most of a short run. So the build joins them in one script, and
// keeps V8's bytecode for it.

/** Bytecode suits only the Node that made it. Without any, the script is compiled as usual. */
export function bytecodePath(name: string): string {
  return installedPath('dist', `${name}.${process.version}-${process.platform}-${process.arch}.bytecode`)
}

export function compileBundle(name: string): Script {
  const [filename, bytecode] = [installedPath('dist', `${name}.bundle.js`), bytecodePath(name)]
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined
  // The build leaves only ASCII in it, which is read three times as fast as UTF-8.
  return new Script(readFileSync(filename, 'latin1'), { filename, cachedData })
}

/** Gives the bundle's exports. A script cannot `import`, so packages that allow nothing else are handed in by name. */
export function runBundle<Exports>(script: Script, imported: ReadonlyMap<string, unknown> = new Map()): Exports {
  const url = pathToFileURL(installedPath('dist', 'retrodict.cjs')).href
  const load = createRequire(url)
  const module = { exports: {} as Exports }
  script.runInThisContext()(module, (id: string) => imported.get(id) ?? load(id), url)
  return module.exports
}
