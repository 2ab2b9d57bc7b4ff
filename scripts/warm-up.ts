// Keeps V8's bytecode for the bundles in dist/. V8 compiles a function when it is first called, so the program is run
// on the examples first. Keeping every function instead would make it slower to start than keeping none.
import { writeFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { bytecodePath, compileBundle, runBundle } from '../src/base/bundle.js'
import { installedPath } from '../src/base/installation.js'
import type * as Program from '../src/cli/program.js'

const script = compileBundle('program')
const acme = ['reconstruct', installedPath('examples/acme/case.yaml'), '--db', ':memory:']
const methods = ['annealing', 'guided', 'values'].map((method) => ['--engine', method, '--timeout', '300ms'])
for (const flags of [[], ['--json'], ...methods]) {
  await runBundle<typeof Program>(script).run([...acme, ...flags])
}
writeFileSync(bytecodePath('program'), script.createCachedData())

// A solver's thread soon needs much of its bundle, which is small.
setFlagsFromString('--no-lazy')
const service = compileBundle('solver-service')
setFlagsFromString('--lazy')
writeFileSync(bytecodePath('solver-service'), service.createCachedData())
process.exit(0)
