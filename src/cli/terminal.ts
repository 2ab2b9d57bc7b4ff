import { once } from 'node:events'
import { type Diagnostic, describePlace, renderDiagnostic } from '../base/diagnostic.js'
import { ExitCode, gravest } from '../base/exit-code.js'
import { jsonText, printable } from '../base/printable.js'
import { type Limit, limitOf } from '../engine/budget.js'
import { clearProgress } from './progress.js'

/** Writes lines that are already safe to show: from `paragraph`, `table` or `printable`. */
export function print(...lines: readonly string[]): void {
  clearProgress()
  process.stdout.write(`${lines.join('\n')}\n`)
}

/** For output of any length: waits while the reader is behind. */
export async function stream(text: string): Promise<void> {
  clearProgress()
  if (!process.stdout.write(text)) await once(process.stdout, 'drain')
}

export function printJson(value: unknown): void {
  print(jsonText(value, 2))
}

/** Prints an answer as JSON or for people, and ends as undecided if a limit cut it short. */
export function printAnswer<Answer extends { readonly stopped_by: string | null }>(
  answer: Answer,
  { json }: { readonly json?: boolean },
  linesOf: (answer: Answer) => readonly string[],
): void {
  if (answer.stopped_by) exitWith(ExitCode.undecided)
  if (json) printJson(answer)
  else print(...linesOf(answer))
}

/** Where a limit leaves `work` with no answer at all, `--json` still prints an object. The error goes on. */
export async function withEarlyStop<Result>(
  { json }: { readonly json?: boolean },
  work: () => Promise<Result>,
  unanswered: (limit: Limit) => object = (limit) => ({ stopped_by: limit }),
): Promise<Result> {
  try {
    return await work()
  } catch (error) {
    const limit = limitOf(error)
    if (limit && json) printJson(unanswered(limit))
    throw error
  }
}

/** A remark on stderr, which leaves stdout to the answer. */
export function note(text: string): void {
  clearProgress()
  process.stderr.write(`note: ${printable(text)}\n`)
}

/** As `--json` lists it. */
interface Warning {
  readonly message: string
  readonly at: string | null
}

/** Shows warnings on stderr, and gives them in the shape that they have in every command's JSON. */
export function warn(warnings: readonly (Diagnostic | string)[]): Warning[] {
  clearProgress()
  return warnings.map((given) => {
    const warning: Diagnostic = typeof given === 'string' ? { severity: 'warning', message: given } : given
    process.stderr.write(`${renderDiagnostic(warning)}\n\n`)
    return { message: warning.message, at: warning.at ? describePlace(warning.at) : null }
  })
}

/** Sets the exit code, unless a graver one is set. */
export function exitWith(code: ExitCode): void {
  process.exitCode = gravest([code, Number(process.exitCode ?? 0) as ExitCode])
}
