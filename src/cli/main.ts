#!/usr/bin/env node
import { compileBundle, runBundle } from '../base/bundle.js'
import { VERSION } from '../base/installation.js'
import type * as Program from './program.js'

async function main(args: readonly string[]): Promise<void> {
  const imported = new Map(args[0] === 'explore' ? [['ink', await import('ink')]] : [])
  await runBundle<typeof Program>(compileBundle('program'), imported).run(args)
}

const args = process.argv.slice(2)
if (args.length === 1 && args[0] === '--version') process.stdout.write(`${VERSION}\n`)
else main(args)
