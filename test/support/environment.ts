import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { onTestFinished, type TestContext } from 'vitest'

export const root = resolve(import.meta.dirname, '../..')
export const program = join(root, 'dist/retrodict.cjs')

/** Runs the built program to its end. */
export function retrodict(args: string[], { cwd = root, env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  return { status, stdout, stderr }
}

/** A folder that holds `files` and is removed when the test ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'retrodict-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

/** The path of a public sample. These are not ours to ship, so the test is skipped where they are absent. */
export function sample(context: TestContext, name: string) {
  const path = join(process.env.RETRODICT_SAMPLES ?? join(root, '../shared/samples'), name)
  context.skip(!existsSync(path), 'the public sample logs are absent; set RETRODICT_SAMPLES to their folder')
  return path
}

/** Skips the test unless a program is on the PATH. */
export function needsProgram(context: TestContext, name: string) {
  context.skip(spawnSync('sh', ['-c', 'command -v "$0"', name]).status !== 0, `${name} is not installed`)
}

/** The path of a known case's file, or of their folder. */
export const knownPath = (name = '') => join(root, 'test/fixtures/known', name)
