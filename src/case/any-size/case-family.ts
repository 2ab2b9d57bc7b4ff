import { remembered } from '../../base/collections.js'
import { InputError, inputError, type Source } from '../../base/diagnostic.js'
import { didYouMean } from '../../base/wording.js'
import { parseCondition } from '../../language/parsing/parser.js'
import { Problems } from '../../language/problems.js'
import { wholeSource } from '../../language/snippet.js'
import type { Expression } from '../../language/syntax.js'
import { compileMachine } from '../../machine/compile.js'
import type { Machine, Predicate, Snippet } from '../../machine/machine.js'
import { bindCase } from '../bind.js'
import type { Case } from '../case.js'
import { type CaseFile, logFilesOf } from '../file/written-case.js'
import { RowMachine } from './row-machine.js'
import { outsideFragment } from './values.js'

/** The constant to leave open, and its least value. By default that gives one participant. */
export interface OpenSize {
  readonly constant: string
  readonly from?: number
}

/** A case at every size: for each value of one constant, from some least value on. */
export class CaseFamily {
  readonly machine: RowMachine
  readonly constant: string
  readonly from: number
  /** The case at the least size, whose statements stand for those of all. */
  readonly least: Case
  readonly #cases = new Map<number, Case>()
  readonly #snippets = new Map<Predicate, Snippet>()

  constructor(
    readonly file: CaseFile,
    readonly source: Source,
    { constant, from }: OpenSize,
  ) {
    const [log] = logFilesOf(file).values()
    if (log) throw outsideFragment('a log file is read for one size', log.at, 'list its records in the case')
    const readImport = (): never => {
      throw inputError('a machine with an `import` cannot be judged for every size', { at: { file: source.file } })
    }
    const { constants } = compileMachine(source, { constants: file.constants, readImport })
    if (!constants.has(constant)) {
      throw inputError(`the machine has no constant \`${constant}\``, { fix: didYouMean(constant, constants.keys()) })
    }
    this.constant = constant
    this.machine = new RowMachine(source, constant, file.constants)
    const single = this.machine.shift + 1
    this.from = from ?? single
    if (this.from < single) {
      throw inputError(`at ${constant} = ${from} there is no participant`, { fix: `begin at ${single} or later` })
    }
    this.least = this.at(this.from)
  }

  /** The ordinary case in which the constant has this value. */
  at(size: number): Case {
    return remembered(this.#cases, size, () => {
      try {
        const constants = new Map<string, { value: number }>(this.file.constants).set(this.constant, { value: size })
        return bindCase(this.file, this.#noting(compileMachine(this.source, { constants })))
      } catch (error) {
        throw this.located(error, size)
      }
    })
  }

  /** The same error, saying at which size it arises. */
  located(error: unknown, size: number): unknown {
    if (!(error instanceof InputError)) return error
    const { constant } = this
    const note = `with ${constant} = ${size}; --any-size ${constant}=${size + 1}.. would leave out sizes up to that`
    return new InputError(error.diagnostics.map((found) => ({ ...found, notes: [note, ...(found.notes ?? [])] })))
  }

  syntaxOf(predicate: Predicate): Expression {
    const snippet = this.#snippets.get(predicate)
    const expression = snippet && parseCondition(snippet, new Problems())
    if (!expression) throw new Error(`\`${predicate.text}\` is no condition of this case`)
    return expression
  }

  #noting(machine: Machine): Machine {
    return {
      ...machine,
      predicate: (text) => {
        const predicate = machine.predicate(text)
        this.#snippets.set(predicate, typeof text === 'string' ? wholeSource({ file: 'condition', text }) : text)
        return predicate
      },
    }
  }
}
