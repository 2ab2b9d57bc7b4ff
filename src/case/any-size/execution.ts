import { remembered } from '../../base/collections.js'
import type { Statement } from '../../language/syntax.js'
import type { RowEvaluation } from './evaluation.js'
import type { Position } from './positions.js'
import { placesOf } from './references.js'
import type { Store, VariableField } from './row.js'
import type { RowEvent } from './row-machine.js'
import { entering, type Setting, withLocal } from './setting.js'
import { outsideFragment, type Value } from './values.js'
import type { WordSet } from './word-sets.js'

/** The state after some statements, in the words where no requirement has failed. */
interface Outcome {
  readonly store: Store
  readonly allowed: WordSet
  /** What was assigned, so that a loop can be shown to treat each participant alone. */
  readonly written: readonly { readonly field: VariableField; readonly position: Position }[]
}

/** One ground event in all words at once. Where it is a fault, it is not allowed. */
export function attempt(
  evaluation: RowEvaluation,
  { scope, syntax }: RowEvent,
  args: readonly Value[],
  store: Store,
): Outcome & { readonly faults: WordSet } {
  const { sets } = evaluation.row
  const setting = entering({ scope, instance: [], locals: new Map(), store }, scope, syntax.parameters, args)
  const { result, faults } = evaluation.faults.capture(() => {
    const guard = syntax.guard ? evaluation.holds(syntax.guard, setting) : sets.all
    const outcome = evaluation.faults.under(guard, () => new Execution(evaluation).block(syntax.body, setting))
    return { ...outcome, allowed: sets.and(guard, outcome.allowed) }
  })
  return { ...result, allowed: sets.without(result.allowed, faults), faults }
}

class Execution {
  constructor(private readonly evaluation: RowEvaluation) {}

  block(statements: readonly Statement[], outer: Setting): Outcome {
    let setting = outer
    const steps = statements.map((statement) => (store: Store): Outcome => {
      setting = { ...setting, store }
      if (statement.kind !== 'let') return this.#run(statement, setting)
      setting = withLocal(setting, statement.name.text, this.evaluation.value(statement.value, setting))
      return this.#unchanged(store)
    })
    return this.#inTurn(steps, outer.store)
  }

  #unchanged(store: Store): Outcome {
    return { store, allowed: this.evaluation.row.sets.all, written: [] }
  }

  #inTurn(steps: readonly ((store: Store) => Outcome)[], first: Store): Outcome {
    const { evaluation } = this
    return steps.reduce((before, step) => {
      const { store, allowed, written } = evaluation.faults.under(before.allowed, () => step(before.store))
      return {
        store,
        allowed: evaluation.row.sets.and(before.allowed, allowed),
        written: [...before.written, ...written],
      }
    }, this.#unchanged(first))
  }

  #run(statement: Statement, setting: Setting): Outcome {
    switch (statement.kind) {
      case 'assign':
        return this.#assign(statement, setting)
      case 'require':
        return { ...this.#unchanged(setting.store), allowed: this.evaluation.holds(statement.condition, setting) }
      case 'if':
        return this.#branch(statement.branches, setting)
      case 'for':
        return this.#loop(statement, setting)
      default:
        throw outsideFragment(`\`${statement.kind}\` is not among the statements that can be used`, statement.at)
    }
  }

  #assign({ target, value: written, at }: Statement & { kind: 'assign' }, setting: Setting): Outcome {
    const { evaluation } = this
    const { row } = evaluation
    const { variable, places } = placesOf(evaluation, target, setting)
    const given = evaluation.checked(variable.type, evaluation.value(written, setting), at)
    const value = row.narrowed(variable.type, given, at)
    const store: Store = (field, position) =>
      places
        .filter((place) => place.field === field)
        .reduce(
          (other, place) => {
            const isHere = field.kind === 'own' ? row.sets.same(place.position, position) : row.sets.all
            return row.choose(row.sets.and(place.when, isHere), value, other)
          },
          setting.store(field, position),
        )
    return { ...this.#unchanged(store), written: places }
  }

  #branch([branch, ...others]: (Statement & { kind: 'if' })['branches'], setting: Setting): Outcome {
    if (!branch) return this.#unchanged(setting.store)
    const { evaluation } = this
    const { row } = evaluation
    const { sets } = row
    const taken = branch.condition ? evaluation.holds(branch.condition, setting) : sets.all
    const yes = evaluation.faults.under(taken, () => this.block(branch.body, setting))
    const no = evaluation.faults.under(sets.not(taken), () => this.#branch(others, setting))
    const written = [...yes.written, ...no.written]
    return {
      store: changing(setting.store, written, (field, position) =>
        row.choose(taken, yes.store(field, position), no.store(field, position)),
      ),
      allowed: sets.or(sets.and(taken, yes.allowed), sets.without(no.allowed, taken)),
      written,
    }
  }

  #loop(loop: Statement & { kind: 'for' }, setting: Setting): Outcome {
    const { row } = this.evaluation
    const domain = row.machine.domain(loop.bound.type, setting.scope.names)
    const turn = (value: Value, store: Store): Outcome =>
      this.block(loop.body, withLocal({ ...setting, store }, loop.bound.name.text, value))
    if (!domain.isOpen) {
      const turns = row.candidates(domain).map(
        ({ value }) =>
          (store: Store): Outcome =>
            turn(value, store),
      )
      return this.#inTurn(turns, setting.store)
    }
    const [{ value, when, marker }, ...beyond] = row.candidates(domain)
    if (!marker || beyond.length > 0) throw outsideFragment('this loop reaches beyond the row', loop.bound.type.at)

    // The turns can be taken all at once if none reads what another writes.
    const isOwn = ({ base, offset }: Position): boolean => base === marker && offset === 0
    const readElsewhere = new Set<VariableField>()
    const watched: Store = (field, position) => {
      if (!isOwn(position)) readElsewhere.add(field)
      return setting.store(field, position)
    }
    const { result, faults } = this.evaluation.faults.capture(() => turn(value, watched))
    const { written, allowed } = result
    if (
      allowed !== row.sets.all ||
      written.some(({ field, position }) => !isOwn(position) || readElsewhere.has(field))
    ) {
      const fix = "let each turn assign only its own participant's cells, read those of no other, and require nothing"
      throw outsideFragment('the turns of this loop depend on one another', loop.bound.name.at, fix)
    }
    this.evaluation.faults.add(row.sets.hiding([marker.track], row.sets.and(when, faults)))
    const store = changing(setting.store, written, (field, position) => {
      const participant = row.of({ base: position.base, offset: position.offset + row.machine.row.min - 1 })
      const after = this.evaluation.faults.capture(() => turn(participant, setting.store).store(field, position)).result
      return row.choose(row.contains(domain, participant, loop.at), after, setting.store(field, position))
    })
    return { store, allowed, written }
  }
}

/** A store that differs in the written fields. It keeps its answers, or branches in a row would double the work. */
function changing(before: Store, written: Outcome['written'], after: Store): Store {
  const known = new Map<string, Value>()
  return (field, position) => {
    if (!written.some((place) => place.field === field)) return before(field, position)
    return remembered(known, JSON.stringify([field.track, position]), () => after(field, position))
  }
}
