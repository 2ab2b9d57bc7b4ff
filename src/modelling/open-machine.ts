import { existsSync } from 'node:fs'
import { Inquiry } from '../analysis/inquiry.js'
import { inputError, type Source } from '../base/diagnostic.js'
import { installedPath } from '../base/installation.js'
import { readCaseFile } from '../case/file/case-file.js'
import type { CaseFile } from '../case/file/written-case.js'
import type { Engine } from '../engine/engine.js'
import { compileMachine } from '../machine/compile.js'
import type { Machine } from '../machine/machine.js'
import { type InputFile, Inputs } from '../workspace/inputs.js'
import { builtInMachines, loadMachine, type MachineReference, readMachine } from '../workspace/machine-files.js'
import { kindOfPath } from '../workspace/path-kind.js'
import { readValidation, type ValidationFile, validationPath } from './validation/file.js'

/** A machine, with what it takes to compile it anew. */
export class OpenMachine {
  readonly machine: Machine
  readonly source: Source

  constructor(
    readonly inputs: Inputs,
    private readonly reference: MachineReference,
    readonly constants: CaseFile['constants'] = new Map(),
  ) {
    this.machine = loadMachine(inputs, reference, constants)
    this.source = this.machine.sources[0]
  }

  readonly readImport = (name: string, from: Source): Source => readMachine(this.inputs, { name, from })

  /** The machine as it would be if its own file held `text`. */
  edited(text: string): Machine {
    const source = { file: this.source.file, text }
    return compileMachine(source, {
      constants: this.constants,
      readImport: (name, from) => this.readImport(name, from === source ? this.source : from),
    })
  }

  /** With those of a case's constants that it declares, unless it came from a case itself. */
  underCase(path: string): OpenMachine {
    const { constants } = readCaseFile(this.inputs.read('case', path))
    const declared = [...constants].filter(([name]) => this.machine.constants.has(name))
    if (declared.length === 0 || this.reference.from) return this
    return new OpenMachine(this.inputs, this.reference, new Map(declared))
  }

  validation(): ValidationFile | undefined {
    return validationBeside(this.inputs, { path: this.source.file, builtIn: this.inputs.isBuiltIn(this.source) })
  }
}

/** The validation file that lies beside a machine's file, if there is one. */
export function validationBeside(
  inputs: Inputs,
  { path, builtIn }: Pick<InputFile, 'path' | 'builtIn'>,
): ValidationFile | undefined {
  const beside = validationPath(path)
  if (!(builtIn ? existsSync(installedPath(beside)) : inputs.exists(beside))) return undefined
  return readValidation(builtIn ? inputs.readBuiltIn('machine', beside) : inputs.read('machine', beside))
}

/** `name` is a machine's file, a name in the library, or a case, whose machine then has the case's constants. */
export function openMachine(name: string, inputs = new Inputs()): OpenMachine {
  if (builtInMachines().includes(name) || !inputs.exists(name)) return new OpenMachine(inputs, { name })
  const kind = kindOfPath(inputs, name)
  if (kind === 'case') {
    const { machine, source, constants } = readCaseFile(inputs.read('case', name))
    return new OpenMachine(inputs, { ...machine, from: source }, constants)
  }
  if (kind === 'machine' || /^\s*machine\s/m.test(inputs.peek(name, 2 ** 14).toString())) {
    return new OpenMachine(inputs, { name })
  }
  throw inputError('this is neither a machine nor a case', {
    at: { file: name },
    fix: 'a log is checked by `retrodict gaps`; `retrodict machine import` and `machine learn` make a machine',
  })
}

/** Questions about all the histories of a machine, with no evidence. */
export function machineInquiry(machine: Machine, engine: Engine): Inquiry {
  const bare = { title: undefined, machine, maxSteps: null, evidence: [], hypotheses: [], notices: [], warnings: [] }
  return new Inquiry(bare, engine)
}
