import { searchingForFaults } from '../analysis/faults.js'
import { Inquiry, Stops } from '../analysis/inquiry.js'
import { type Diagnostic, InputError } from '../base/diagnostic.js'
import { ExitCode, gravest } from '../base/exit-code.js'
import { abandonable } from '../base/interruption.js'
import type { Case } from '../case/case.js'
import type { Limit } from '../engine/budget.js'
import type { Engine } from '../engine/engine.js'
import { Mapper } from '../schemas/mapper.js'
import type { Schema } from '../schemas/schema.js'
import { readSchema } from '../schemas/schema-file.js'
import { IN_MEMORY } from '../store/location.js'
import { Inputs } from '../workspace/inputs.js'
import { builtInMachines } from '../workspace/machine-files.js'
import { openCase } from '../workspace/open-case.js'
import type { OpenOptions } from '../workspace/opened-case.js'
import { isSchemaText, kindOfPath } from '../workspace/path-kind.js'
import { builtInSchemas, loadBuiltInSchema } from '../workspace/schema-files.js'
import type { Health } from './health/findings.js'
import { checkHealth } from './health/health.js'
import { OpenMachine, openMachine } from './open-machine.js'
import { checkNames, conditionsOf, type ValidationFile } from './validation/file.js'

export interface CheckOptions extends OpenOptions {
  readonly mutate?: boolean
}

interface Checked {
  readonly kind: 'machine' | 'case' | 'schema'
  readonly opened: OpenMachine
  readonly health: Health
  readonly warnings: readonly Diagnostic[]
}

interface Subject extends Omit<Checked, 'health'> {
  readonly case?: Case
}

const VALIDATION_ENDING = /\.validation\.yaml$/

/** Reads a machine, a case or a schema with all that it names, and examines the machine. Nothing is written. */
export async function checkFile(name: string, engine: Engine, options: CheckOptions = {}): Promise<Checked> {
  const { checkpoint } = engine.budget
  const subject = await read(name.replace(VALIDATION_ENDING, '.fsm'), { ...options, checkpoint })
  const { kind, opened } = subject
  const warnings = [...subject.warnings]
  const validation = usableValidation(opened, warnings)
  let health = await checkHealth(opened, engine, { validation, mutate: options.mutate })
  const isFaultless = health.faults.length === 0 && !health.cut_short.some(({ part }) => part === 'faults')
  const limit = subject.case && isFaultless ? await excludeStatementFaults(subject.case, engine) : null
  if (limit) health = { ...health, cut_short: [...health.cut_short, { part: 'faults', by: limit }] }
  return { kind, opened, health, warnings: [...warnings, ...needlessExplanations(validation, health)] }
}

export function exitCodeOf({ has_start, faults, validation, cut_short }: Health): ExitCode {
  return gravest([
    has_start === false || faults.length > 0 ? ExitCode.badInput : ExitCode.answered,
    validation?.failures.length ? ExitCode.failed : ExitCode.answered,
    cut_short.length > 0 ? ExitCode.undecided : ExitCode.answered,
  ])
}

async function read(name: string, options: OpenOptions): Promise<Subject> {
  const inputs = new Inputs()
  const { checkpoint } = options
  const isMachine = builtInMachines().includes(name)
  const schema = isMachine ? undefined : schemaNamed(inputs, name)
  if (schema) {
    const opened = await abandonable(
      checkpoint,
      () => new OpenMachine(inputs, { ...schema.machine, from: schema.source }),
    )
    new Mapper(schema, opened.machine, name)
    return { kind: 'schema', opened, warnings: [...inputs.warnings, ...opened.machine.warnings] }
  }
  if (isMachine || !inputs.exists(name) || kindOfPath(inputs, name) !== 'case') {
    const opened = await abandonable(checkpoint, () => openMachine(name, inputs))
    return { kind: 'machine', opened, warnings: [...inputs.warnings, ...opened.machine.warnings] }
  }
  const bound = await openCase(name, { ...options, db: IN_MEMORY })
  bound.close()
  const notices = bound.case.notices.map(({ message }): Diagnostic => ({ severity: 'warning', message }))
  const warnings = [...bound.case.warnings, ...notices]
  return {
    kind: 'case',
    opened: await abandonable(checkpoint, () => openMachine(name, inputs)),
    case: bound.case,
    warnings,
  }
}

function schemaNamed(inputs: Inputs, name: string): Schema | undefined {
  if (builtInSchemas().includes(name)) return loadBuiltInSchema(inputs, name)
  if (!inputs.exists(name) || kindOfPath(inputs, name) !== 'case') return undefined
  return isSchemaText(new Inputs().read('schema', name).text) ? readSchema(inputs.read('schema', name)) : undefined
}

/** A case's constants may take away something that the validation file names, which is no fault of either. */
function usableValidation(opened: OpenMachine, warnings: Diagnostic[]): ValidationFile | undefined {
  const validation = opened.validation()
  if (!validation || opened.constants.size === 0) return validation
  try {
    checkNames(opened.machine, conditionsOf(validation))
    return validation
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const [{ message, at }] = error.diagnostics
    warnings.push({
      severity: 'warning',
      message: `with the case's constants, the validation is not run: ${message}`,
      at,
    })
    return undefined
  }
}

/** Throws `InputError` if a statement can go wrong, and gives the limit if one came first. */
async function excludeStatementFaults(examined: Case, engine: Engine): Promise<Limit | null> {
  const inquiry = new Inquiry(examined, engine)
  const stops = new Stops()
  const { faultsExcluded } = await searchingForFaults(inquiry, async () => {}, { stops })
  return faultsExcluded ? null : (stops.first ?? 'timeout')
}

function needlessExplanations(validation: ValidationFile | undefined, { mutants }: Health): Diagnostic[] {
  if (!validation || !mutants) return []
  const alive = mutants.filter(({ outcome }) => outcome === 'survived' || outcome === 'undecided')
  return validation.survivors
    .filter(({ mutant }) => !alive.some(({ name }) => name === mutant))
    .map(({ at }) => ({
      severity: 'warning',
      message: 'no mutant of this name survives',
      at,
      fix: 'remove this entry',
    }))
}
