import type { Diagnostic } from '../../base/diagnostic.js'
import { writeOutput } from '../../base/output-file.js'
import { printable } from '../../base/printable.js'
import { print, printJson, stream, warn } from '../terminal.js'

export interface OutputFlags {
  readonly output?: string
  readonly force?: boolean
  readonly json?: boolean
}

/** To the file that `-o` names, or else to stdout. */
export async function deliver(
  text: string,
  remarks: readonly (Diagnostic | string)[],
  { output, force, json }: OutputFlags,
): Promise<void> {
  const warnings = warn(remarks)
  if (output !== undefined) writeOutput(output, text, force)
  if (json) printJson({ file: output ?? null, text: output === undefined ? text : null, warnings })
  else if (output === undefined) await stream(text)
  else print(printable(`Wrote ${output}`))
}
