import { inputError } from '../../base/diagnostic.js'
import { grouped } from '../../base/wording.js'
import { LIMITS } from '../../language/limits.js'
import type { Action, ActionBranch, ActionOf, Component } from '../../language/program.js'
import { positionOf, rangeOf } from '../../language/value-type.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import { type Option, Prefix } from './choices.js'
import type { FaultFilter } from './fault-filter.js'
import type { Emission } from './marks.js'
import { Store } from './store.js'
import type { Frame, SymbolicEvaluation } from './symbolic-evaluation.js'

/** Cascades of signals up to this length are written out without asking whether they can happen. */
const SHORT_CASCADE = 3

/** Runs statements on terms instead of values, and leaves their effect in a store. */
export class SymbolicExecution {
  /** On whose behalf the statements run. */
  #instance: number | undefined
  /** The signal whose handlers are being chosen. */
  #delivering: Emission | undefined

  constructor(
    private readonly evaluation: SymbolicEvaluation,
    private readonly filter: FaultFilter,
    private readonly marksBranches: boolean,
  ) {}

  /** Runs an event's body where `premise` holds, and then the signals that it sets off. */
  runEvent(body: readonly Action[], frame: Frame, store: Store, instance: number | undefined, premise: Term): void {
    const { marks } = this.evaluation
    let handled = marks.count
    this.#instance = instance
    this.#run(body, frame, store)
    for (let length = 1, total = 0; handled < marks.count; length++) {
      const emitted = marks.after(handled).filter((mark) => mark.kind === 'emission')
      handled = marks.count
      for (const { condition, emission } of emitted) {
        if (length > SHORT_CASCADE && this.filter.excludes(premise, condition)) continue
        if (++total > LIMITS.signalsInOneEvent) {
          const message = `one event sets off more than ${grouped(LIMITS.signalsInOneEvent)} signals, which is the limit`
          throw inputError(message, { at: emission.at, fix: 'give the handlers a `when` that ends the cascade' })
        }
        if (length > LIMITS.cascadeLength) marks.fault(condition, emission.at)
        else this.#deliver(emission, condition, store)
      }
    }
  }

  #deliver(emission: Emission, condition: Term, store: Store): void {
    const { terms, marks } = this.evaluation
    const inner = new Store(store)
    const before = marks.count
    this.#delivering = emission
    this.#run(emission.procedure.body, [...emission.args], inner)
    this.#delivering = undefined
    marks.restrict(before, condition)
    for (const [cell, value] of inner.written) store.write(cell, terms.ite(condition, value, store.read(cell)))
  }

  #run(actions: readonly Action[], frame: Frame, store: Store): void {
    const { evaluation } = this
    for (const action of actions) {
      switch (action.kind) {
        case 'assign':
          this.#assign(action, frame, store)
          break
        case 'let':
          frame[action.slot] = evaluation.term(action.value, frame, store)
          break
        case 'if':
          this.#branch(action.branches, frame, store)
          break
        case 'for':
          for (let { min: value, max } = rangeOf(action.bound.type); value <= max; value++) {
            evaluation.spend(1, action.at)
            frame[action.bound.slot] = evaluation.constant(value)
            this.#run(action.body, frame, store)
          }
          break
        case 'require':
          this.#require(action, frame, store)
          break
        case 'fault':
          evaluation.marks.fault(evaluation.term(action.condition, frame, store), action.at)
          break
        case 'perform':
        case 'emit':
          this.#invoke(action, frame, store)
      }
    }
  }

  #assign({ target, value: code, at, isSafe }: ActionOf<'assign'>, frame: Frame, store: Store): void {
    const { evaluation } = this
    const { firstCell, type } = target.variable
    const candidates = evaluation.locate(target, frame, store, at)
    const value = isSafe ? evaluation.term(code, frame, store) : evaluation.termWithin(type, code, frame, store, at)
    if (candidates.length === 1) {
      store.write(firstCell + candidates[0].position, value)
      return
    }
    const conditions = candidates.map(({ condition }) => condition)
    for (const [i, own] of evaluation.reads.under(conditions, value).entries()) {
      const cell = firstCell + candidates[i].position
      store.write(cell, evaluation.terms.ite(conditions[i], own, store.read(cell)))
    }
  }

  #require({ condition: code, subject }: ActionOf<'require'>, frame: Frame, store: Store): void {
    const { evaluation } = this
    const requirement = {
      kind: 'requirement',
      holds: evaluation.term(code, frame, store),
      instance: this.#instance,
    } as const
    if (!subject) {
      evaluation.marks.add({ ...requirement, condition: TRUE })
      return
    }
    const { role, place } = subject
    const values = subject.values.map((value) => evaluation.term(value, frame, store))
    for (const { position, condition } of evaluation.locate(place, frame, store, code.at)) {
      evaluation.marks.add({
        ...requirement,
        condition,
        subject: { role, cell: place.variable.firstCell + position, values },
      })
    }
  }

  #invoke({ kind, procedure, args: codes, at }: ActionOf<'perform' | 'emit'>, frame: Frame, store: Store): void {
    const { evaluation } = this
    const { terms, marks } = evaluation
    const args = codes.map((code, i) => evaluation.termWithin(procedure.parameters[i].type, code, frame, store))
    const [caller, emission] = [this.#instance, this.#delivering]
    if (kind === 'emit') {
      marks.add({ kind: 'emission', condition: TRUE, emission: { procedure, args, emitter: caller, at } })
      return
    }
    if (procedure.component || emission) {
      this.#instance = instanceOf(
        procedure.component,
        args.map((arg) => terms.nodes[arg].min),
      )
    }
    if (emission) marks.add({ kind: 'delivery', condition: TRUE, emission, instance: this.#instance })
    this.#delivering = undefined
    this.#run(procedure.body, args, store)
    this.#instance = caller
    this.#delivering = emission
  }

  #branch(branches: readonly ActionBranch[], frame: Frame, store: Store): void {
    const { terms, marks, choices } = this.evaluation
    const reached = new Prefix(terms)
    const writes = new Map<number, Option[]>()
    let earlierBranches = 0
    for (const { condition: code, body, at } of branches) {
      const beforeCondition = marks.count
      const condition = this.evaluation.term(code, frame, store)
      if (condition === FALSE) {
        marks.restrict(beforeCondition, reached)
        continue
      }
      const inner = condition === TRUE && earlierBranches === 0 ? store : new Store(store)
      const beforeBody = marks.count
      if (this.marksBranches && at) marks.add({ kind: 'branch', condition: TRUE, at })
      this.#run(body, frame, inner)
      if (inner === store) return
      marks.restrict(beforeBody, condition)
      marks.restrict(beforeCondition, reached)
      for (const [cell, value] of inner.written) {
        const options = writes.get(cell) ?? []
        // While every branch writes the cell, the order of the options already says that the earlier ones failed.
        const taken = options.length === earlierBranches ? condition : terms.and([reached.term, condition])
        options.push({ condition: taken, value })
        writes.set(cell, options)
      }
      if (condition === TRUE) break
      earlierBranches++
      reached.add(terms.not(condition))
    }
    for (const [cell, options] of writes) store.write(cell, choices.select(options, store.read(cell)))
  }
}

/** The number of the instance that the first of `values` choose. */
export function instanceOf(component: Component | undefined, values: readonly number[]): number | undefined {
  return component && component.firstInstance + positionOf(component.indices, values)
}
