import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import Table from 'cli-table3'
import { installedPath } from '../src/base/installation.js'

export interface Measurement {
  /** By the wall clock, process start included. */
  readonly seconds: number
  readonly cpuSeconds: number
  readonly peakMegabytes: number
  /** 124 where the time ran out. */
  readonly status: number | null
  readonly stdout: string
}

export interface MeasureOptions {
  /** Seconds. */
  readonly limit?: number
  readonly cwd?: string
}

const GNU_TIME = '/usr/bin/time'

/** A folder for this run's files, removed at exit. */
export const workFolder = mkdtempSync(join(tmpdir(), 'retrodict-bench-'))
process.on('exit', () => rmSync(workFolder, { recursive: true, force: true }))

export function measure(command: readonly string[], { limit = 120, cwd }: MeasureOptions = {}): Measurement {
  if (!existsSync(GNU_TIME))
    throw new Error(`the benchmark needs GNU time at ${GNU_TIME} (on Debian: apt install time)`)
  const usage = join(workFolder, 'usage')
  const started = performance.now()
  const { status, stdout } = spawnSync(GNU_TIME, ['-qo', usage, '-f', '%U %S %M', 'timeout', `${limit}`, ...command], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  const seconds = (performance.now() - started) / 1000
  const [user, system, kilobytes] = readFileSync(usage, 'utf8').split(' ').map(Number)
  return { seconds, cpuSeconds: user + system, peakMegabytes: Math.round(kilobytes / 1024), status, stdout }
}

/** Measures the built program. */
export function measureRetrodict(args: readonly string[], options?: MeasureOptions): Measurement {
  return measure([process.execPath, installedPath('dist/retrodict.cjs'), ...args], options)
}

/** The middle one of three runs, by time. */
export function median(run: () => Measurement): Measurement {
  return [run(), run(), run()].sort((a, b) => a.seconds - b.seconds)[1]
}

export function isInstalled(program: string): boolean {
  return spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0
}

/** The path of a public sample log, or `undefined` where they are absent. */
export function samplePath(name: string): string | undefined {
  const path = join(process.env.RETRODICT_SAMPLES ?? installedPath('../shared/samples'), name)
  return existsSync(path) ? path : undefined
}

export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const table = new Table({ head: [...head], style: { head: [], border: [], compact: true } })
  table.push(...rows.map((row) => [...row]))
  console.log(`\n${title}\n${table}`)
}
