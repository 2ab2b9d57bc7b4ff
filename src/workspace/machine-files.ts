import { basename, dirname, extname, posix } from 'node:path'
import { type Diagnostic, inputError, type Source } from '../base/diagnostic.js'
import { installedNames } from '../base/installation.js'
import { didYouMean, listed } from '../base/wording.js'
import type { CaseFile } from '../case/file/written-case.js'
import { compileMachine } from '../machine/compile.js'
import type { Machine } from '../machine/machine.js'
import { type Inputs, pathFrom } from './inputs.js'

/** A machine as someone spelled it: a name in the built-in library, or else a path. */
export interface MachineReference {
  readonly name: string
  readonly at?: Diagnostic['at']
  /** The file that spells it, from which a path starts. Without one, it starts from the working folder. */
  readonly from?: Source
}

const LIBRARY = 'machines'

export function builtInMachines(): string[] {
  return installedNames(LIBRARY, '.fsm')
}

/** Compiles a machine, with those that it imports. */
export function loadMachine(inputs: Inputs, reference: MachineReference, constants?: CaseFile['constants']): Machine {
  return compileMachine(readMachine(inputs, reference), {
    constants,
    readImport: (name, from) => readMachine(inputs, { name, from }),
  })
}

export function readMachine(inputs: Inputs, { name, at, from }: MachineReference): Source {
  const bare = dirname(name) === '.' && extname(name) === ''
  if (bare && builtInMachines().includes(name)) return inputs.readBuiltIn('machine', `${LIBRARY}/${name}.fsm`)
  if (from && inputs.isBuiltIn(from)) return inputs.readBuiltIn('machine', posix.join(posix.dirname(from.file), name))
  const path = from ? pathFrom(from.file, name) : name
  if (inputs.exists(path)) return inputs.read('machine', path, at)
  const fix = inputs.exists(`${path}.fsm`) ? `write \`${name}.fsm\`` : libraryHint(name, bare)
  const message = bare
    ? `no built-in machine is named "${name}", and there is no file ${path}`
    : `cannot read ${path}: there is no such file`
  throw inputError(message, { at, fix })
}

function libraryHint(name: string, bare: boolean): string {
  const library = builtInMachines()
  const choice = bare && library.length > 0 ? `, or write ${listed(library, 'or')}` : ''
  return (
    didYouMean(basename(name, '.fsm'), library) ?? `give the path of a .fsm file, from the file that names it${choice}`
  )
}
