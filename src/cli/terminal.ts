import { once } from 'node:events'
import { type Diagnostic, renderDiagnostic } from '../base/diagnostic.js'
import { ExitCode, gravest } from '../base/exit-code.js'
import { jsonText, printable } from '../base/printable.js'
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

/** A remark on stderr, which leaves stdout to the answer. */
export function note(text: string): void {
  clearProgress()
  process.stderr.write(`note: ${printable(text)}\n`)
}

export function warn(warnings: readonly Diagnostic[]): void {
  clearProgress()
  for (const warning of warnings) process.stderr.write(`${renderDiagnostic(warning)}\n\n`)
}

/** Sets the exit code, unless a graver one is set. */
export function exitWith(code: ExitCode): void {
  process.exitCode = gravest([code, Number(process.exitCode ?? 0) as ExitCode])
}
