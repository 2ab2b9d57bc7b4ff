import { engineWithin } from '../analysis/allowance.js'
import type { Examination } from '../analysis/examination.js'
import { Stops } from '../analysis/inquiry.js'
import { InputError } from '../base/diagnostic.js'
import type { Machine } from '../machine/machine.js'
import { validationBeside } from '../modelling/open-machine.js'
import type { Validation } from '../modelling/validation/file.js'
import { type FailedTrace, failedTraces } from '../modelling/validation/traces.js'
import type { FileAccess } from '../workspace/file-access.js'
import { type InputFile, Inputs } from '../workspace/inputs.js'

/** The validation file beside a machine, and how its traces fared just now. */
export interface ValidationRun extends Validation {
  readonly file: InputFile
  /** `null` where they could not be run: at a limit, or since the case's constants take away what they name. */
  readonly failed: readonly FailedTrace[] | null
}

const ALLOWANCE = 20_000

export async function runValidation(
  { opened, engine }: Examination,
  machine: Machine,
  files: FileAccess | undefined,
): Promise<ValidationRun | null> {
  const own = opened.inputs.find(({ role, path }) => role === 'machine' && path === machine.sources[0].file)
  const inputs = new Inputs(files)
  const validation = own && validationBeside(inputs, own)
  if (!validation) return null
  const run = (): Promise<FailedTrace[]> => failedTraces(machine, validation.traces, engineWithin(engine, ALLOWANCE))
  const failed = await new Stops()
    .attempt(run, null)
    .catch((error) => (error instanceof InputError ? null : Promise.reject(error)))
  return { ...validation, file: inputs.files()[0], failed }
}
