// Bundles the program into dist/. One file loads several times faster than the hundreds that it is made from.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))

/** Most commands load these, so they are bundled. The rest load from node_modules when a command needs them. */
const bundled = ['commander', 'fastest-levenshtein', 'kysely', 'yaml', 'zod']

const common = {
  outdir: 'dist',
  bundle: true,
  // Less text compiles sooner. Names stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
  logLevel: 'warning',
}

/** Node starts CommonJS sooner than a module, so these entries are that. */
const launchers = { retrodict: 'src/cli/main.ts', 'solver.worker': 'src/engine/portfolio/solver.worker.ts' }

const workers = readdirSync('src', { recursive: true })
  .map((path) => `src/${path}`)
  .filter((path) => path.endsWith('.worker.ts') && !Object.values(launchers).includes(path))

rmSync('dist', { recursive: true, force: true })
const [{ metafile }] = await Promise.all([
  // What src/base/bundle.ts runs.
  build({
    ...common,
    entryPoints: ['src/cli/program.ts', 'src/engine/portfolio/solver-service.ts'],
    entryNames: '[name].bundle',
    format: 'cjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__url' },
    banner: { js: "(function (module, require, __url) { 'use strict';" },
    footer: { js: '})' },
    metafile: true,
  }),
  build({
    ...common,
    entryPoints: launchers,
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    define: { 'import.meta.url': '__url' },
    banner: { js: "'use strict'; const __url = require('node:url').pathToFileURL(__filename);" },
  }),
  build({
    ...common,
    entryPoints: ['src/library/index.ts', 'scripts/warm-up.ts', ...workers],
    entryNames: '[name]',
    splitting: true,
    format: 'esm',
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
    },
  }),
])

// esbuild escapes other characters itself, except in regular expressions.
for (const bundle of Object.keys(metafile.outputs)) {
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replace(/[\u0080-\uffff]/g, escaped))
}

execFileSync(process.execPath, ['dist/warm-up.js'], { stdio: 'pipe' })
rmSync('dist/warm-up.js')

/** A bundled package's licence asks that its notice go wherever its code does. */
function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))
  if (!licence) throw new Error(`${name} is bundled, but has no licence file`)
  return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`
}

const packageFolders = Object.keys(metafile.inputs).flatMap(
  (path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
)
const notices = [...new Set(packageFolders)].sort().map(noticeOf)
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`))
