import type { CaseResult } from '../analysis/findings.js'
import { exitCodeOf } from '../analysis/reconstruction/case-result.js'
import { InputError } from '../base/diagnostic.js'
import { ExitCode } from '../base/exit-code.js'
import type { Limit } from '../engine/budget.js'
import type { EngineMethod } from '../engine/create-engine.js'
import type { ImportOptions } from '../importers/record.js'

/** What is the same for every case of a batch. It is plain data, and may cross to another machine. */
export interface Settings extends ImportOptions {
  readonly quick?: boolean
  readonly fresh?: boolean
  readonly engine?: EngineMethod
  readonly seed?: number
  readonly timeout?: number
  readonly memory?: number
}

/** One case of a batch. */
export interface Job {
  /** What its line is called: the case, or under a template the log. */
  readonly name: string
  /** The case file or bare log. */
  readonly path: string
  /** Under a template: the log to read in place of its own. */
  readonly log?: string
  readonly db?: string
  /** Where its report goes; the ending picks the format. */
  readonly report?: string
  readonly settings: Settings
}

interface Failure {
  readonly error: string
  readonly exit_code: ExitCode
  /** Where a limit ended the case before it had anything to say. */
  readonly stopped_by?: Limit
}

/** What a batch prints for a case. */
export type Line = { readonly case: string } & (CaseResult | Failure)

export interface Outcome {
  readonly line: Line
  readonly report?: Uint8Array
}

/** A way to get jobs done, here or elsewhere. A job that fails gives a line that says so; only the runner's own failure throws. */
export interface Runner {
  /** How many jobs to keep under way. */
  readonly width: number
  run(job: Job): Promise<Outcome>
  close(): Promise<void>
}

/** Whether no earlier result may stand in for a job's own. Who names an engine wants that engine's word. */
export function isFresh({ fresh = false, engine = 'auto' }: Settings): boolean {
  return fresh || engine !== 'auto'
}

export function exitCodeOfLine(line: Line): ExitCode {
  return 'error' in line ? line.exit_code : exitCodeOf(line)
}

export function failed({ name }: Pick<Job, 'name'>, error: unknown): Outcome {
  if (error instanceof InputError) return { line: { case: name, error: error.message, exit_code: ExitCode.badInput } }
  const detail = error instanceof Error ? error.stack : error
  return { line: { case: name, error: `a bug in retrodict: ${detail}`, exit_code: ExitCode.bug } }
}

export function stopped({ name }: Pick<Job, 'name'>, limit: Limit): Outcome {
  return {
    line: { case: name, error: `undecided: stopped by ${limit}`, exit_code: ExitCode.undecided, stopped_by: limit },
  }
}
