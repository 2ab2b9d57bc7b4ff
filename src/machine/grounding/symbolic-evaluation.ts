import { tick } from '../../base/checkpoint.js'
import { append } from '../../base/collections.js'
import { inputError, type Span } from '../../base/diagnostic.js'
import { grouped } from '../../base/wording.js'
import { tooMuchWork } from '../../language/interpretation/errors.js'
import { LIMITS } from '../../language/limits.js'
import { type Code, type CodeOf, keepingSlot, type Pattern, type Place, typesOf } from '../../language/program.js'
import { rangeOf, sizeOf, type ValueType } from '../../language/value-type.js'
import type { Cell, Rule } from '../../logic/system.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { rewriter } from '../../logic/traversal.js'
import { calculate } from './arithmetic.js'
import { type Candidate, candidatesFor } from './candidates.js'
import { Choices, type Option, Prefix } from './choices.js'
import { IndexedReads } from './indexed-reads.js'
import { Marks } from './marks.js'
import { Store } from './store.js'

/** The terms of parameters and local names, by slot. */
export type Frame = Term[]

/** What `enabled` and `blocked` ask about. Both are complete by the time that a condition can ask. */
interface GroundRules {
  readonly events: readonly Rule[]
  /** For each cell with a bound, the conditions under which that holds an event back. */
  readonly stops: ReadonlyMap<number, readonly Term[]>
}

/** Turns expressions into terms. Where one would be a fault, its term is arbitrary and `marks` gains the condition. */
export class SymbolicEvaluation {
  readonly marks: Marks
  readonly choices: Choices
  readonly reads: IndexedReads
  /** The state before the event. */
  readonly present: Store
  readonly #next: Store
  readonly #constants = new Map<number, Term>()
  #steps = 0
  #termLimit: number = LIMITS.terms

  constructor(
    readonly terms: Terms,
    cells: readonly Cell[],
    private readonly ground: GroundRules,
  ) {
    this.marks = new Marks(terms)
    this.choices = new Choices(terms)
    this.reads = new IndexedReads(terms)
    this.present = Store.of(terms, cells, 'cell')
    this.#next = Store.of(terms, cells, 'next')
  }

  /** Begins a piece of work with limits of its own. */
  restart(): void {
    this.#steps = 0
    this.#termLimit = this.terms.nodes.length + LIMITS.terms
    this.marks.takeAfter(0)
  }

  spend(steps: number, at: Span): void {
    tick(steps)
    this.#steps += steps
    if (this.#steps > LIMITS.steps) throw tooMuchWork(at)
    if (this.terms.nodes.length > this.#termLimit) {
      const message = `written out in full, this has more than ${grouped(LIMITS.terms)} terms, which is the limit`
      throw inputError(message, { at, fix: 'use smaller types, or fewer indices that depend on the state' })
    }
  }

  /** As `Terms.constant`, which takes several times as long to find a term that exists. */
  constant(value: number): Term {
    let term = this.#constants.get(value)
    if (term === undefined) {
      term = this.terms.constant(value)
      this.#constants.set(value, term)
    }
    return term
  }

  term(code: Code, frame: Frame, store: Store): Term {
    const { terms } = this
    this.spend(1, code.at)
    switch (code.kind) {
      case 'constant':
        return this.constant(code.value)
      case 'local':
        return frame[code.slot]
      case 'read':
        return this.#read(code, frame, store)
      case 'call':
        return this.#call(code, frame, store)
      case 'not':
        return terms.not(this.term(code.operand, frame, store))
      case 'and':
      case 'or':
        return terms[code.kind](
          this.#until(code.kind === 'or', code.operands.length, (i) => this.term(code.operands[i], frame, store)),
        )
      case 'comparison':
        return this.#compare(code, frame, store)
      case 'membership': {
        const value = this.term(code.value, frame, store)
        return terms.or(code.options.map((option) => this.choices.equal(value, this.term(option, frame, store))))
      }
      case 'arithmetic':
        return calculate(this, code, (operand) => this.term(operand, frame, store))
      case 'conditional':
        return this.#choose(code, frame, store)
      case 'quantifier':
        return keepingSlot(frame, code.bound, () => this.#quantify(code, frame, store))
      case 'happens':
        return this.#happens(code, frame, store)
      case 'enabled': {
        const { family, args } = code
        const guardAt = (position: number): Term => this.ground.events[family.firstEvent + position].guard
        return this.#anyMatching(typesOf(family.parameters), args, guardAt, frame, store, code.at)
      }
      case 'blocked': {
        const { variable, indices } = code
        const stopsAt = (position: number): Term => terms.or(this.ground.stops.get(variable.firstCell + position) ?? [])
        return this.#anyMatching(variable.indices, indices, stopsAt, frame, store, code.at)
      }
      case 'ended':
        return terms.ended()
      case 'next':
        return this.term(code.operand, frame, this.#next)
    }
  }

  /** As `term`, with a fault where the value lies outside `type`. */
  termWithin(type: ValueType, code: Code, frame: Frame, store: Store, at: Span = code.at): Term {
    const { terms, choices } = this
    const term = this.term(code, frame, store)
    const { min, max } = rangeOf(type)
    const node = terms.nodes[term]
    if (node.min < min || node.max > max) {
      const within = terms.and([choices.atMost(terms.constant(min), term), choices.atMost(term, terms.constant(max))])
      this.marks.fault(terms.not(within), at)
    }
    return term
  }

  /** The cells that a place may stand for, counted from its variable's first. */
  locate({ variable, indices }: Place, frame: Frame, store: Store, at: Span): Candidate[] {
    const tuple = indices.map((index, i) => this.termWithin(variable.indices[i], index, frame, store))
    return candidatesFor(this, variable.indices, tuple, at)
  }

  #read(code: CodeOf<'read'>, frame: Frame, store: Store): Term {
    const { firstCell, type } = code.variable
    const candidates = this.locate(code, frame, store, code.at)
    if (candidates.length === 1) return store.read(firstCell + candidates[0].position)
    const options = candidates.map(({ position, condition }) => ({
      condition,
      value: store.read(firstCell + position),
    }))
    const read = this.choices.select(
      options.slice(0, -1),
      options.at(-1)?.value ?? this.terms.constant(rangeOf(type).min),
    )
    this.reads.note(read, options)
    return read
  }

  #call({ definition, args, at }: CodeOf<'call'>, frame: Frame, store: Store): Term {
    const values = args.map((arg, i) => this.termWithin(definition.parameters[i].type, arg, frame, store))
    const calls = (definition.readsState ? store : this.present).callsOf(definition)
    const key = values.join()
    let call = calls.get(key)
    if (!call) {
      const before = this.marks.count
      call = { value: this.term(definition.body, values, store), marks: this.marks.takeAfter(before) }
      calls.set(key, call)
    }
    this.spend(call.marks.length, at)
    for (const mark of call.marks) this.marks.add(mark)
    return call.value
  }

  /** Evaluates conditions in turn. Each is reached only if none before it was `decisive`. */
  #until(decisive: boolean, count: number, condition: (index: number) => Term): Term[] {
    const conditions: Term[] = []
    let reached: Prefix | undefined
    let included = 0
    for (let index = 0; index < count && conditions.at(-1) !== (decisive ? TRUE : FALSE); index++) {
      const before = this.marks.count
      const term = condition(index)
      if (this.marks.count > before) {
        reached ??= new Prefix(this.terms)
        for (; included < index; included++)
          reached.add(decisive ? this.terms.not(conditions[included]) : conditions[included])
        this.marks.restrict(before, reached)
      }
      conditions.push(term)
    }
    return conditions
  }

  #compare(code: CodeOf<'comparison'>, frame: Frame, store: Store): Term {
    const { terms, choices } = this
    const left = this.term(code.left, frame, store)
    const right = this.term(code.right, frame, store)
    switch (code.operator) {
      case '==':
        return choices.equal(left, right)
      case '!=':
        return terms.not(choices.equal(left, right))
      case '<=':
        return choices.atMost(left, right)
      case '>':
        return terms.not(choices.atMost(left, right))
      case '>=':
        return choices.atMost(right, left)
      case '<':
        return terms.not(choices.atMost(right, left))
    }
  }

  #choose({ branches, otherwise }: CodeOf<'conditional'>, frame: Frame, store: Store): Term {
    const options: Option[] = []
    this.#until(true, branches.length + 1, (i) => {
      const condition = i < branches.length ? this.term(branches[i].condition, frame, store) : TRUE
      if (condition === FALSE) return condition
      const before = this.marks.count
      options.push({ condition, value: this.term(branches[i]?.value ?? otherwise, frame, store) })
      this.marks.restrict(before, condition)
      return condition
    })
    return this.choices.select(options.slice(0, -1), options[options.length - 1].value)
  }

  #quantify({ quantifier, bound, body, at }: CodeOf<'quantifier'>, frame: Frame, store: Store): Term {
    const { terms } = this
    const { min } = rangeOf(bound.type)
    const size = sizeOf(bound.type)
    const instance = (i: number): Term => {
      frame[bound.slot] = this.constant(min + i)
      return this.term(body, frame, store)
    }
    if (quantifier === 'count') {
      this.spend(size, at)
      return terms.add(Array.from({ length: size }, (_, i) => instance(i)))
    }
    const conditions = this.#until(quantifier !== 'all', size, instance)
    if (quantifier !== 'first') return quantifier === 'all' ? terms.and(conditions) : terms.or(conditions)
    this.marks.fault(terms.not(terms.or(conditions)), at)
    const values = conditions.flatMap((condition, i) => (condition === FALSE ? [] : [min + i]))
    if (values.length === 0) return terms.constant(min)
    return this.choices.first(
      values,
      conditions.filter((condition) => condition !== FALSE),
    )
  }

  /** That `test`, which is over the state before the event, holds in `store` of some tuple that matches. */
  #anyMatching(
    types: readonly ValueType[],
    pattern: Pattern,
    test: (position: number) => Term,
    frame: Frame,
    store: Store,
    at: Span,
  ): Term {
    const { terms } = this
    const wanted = pattern.map((code, i) => code && this.termWithin(types[i], code, frame, store))
    const inStore = rewriter(terms, (node, term) =>
      store === this.present ? term : node.op === 'cell' ? store.read(node.cell) : undefined,
    )
    return terms.or(
      candidatesFor(this, types, wanted, at).map(({ position, condition }) =>
        terms.and([condition, inStore(test(position))]),
      ),
    )
  }

  #happens({ family, args, at }: CodeOf<'happens'>, frame: Frame, store: Store): Term {
    const { terms } = this
    const types = typesOf(family.parameters)
    const wanted = args.map((arg, i) => arg && this.termWithin(types[i], arg, frame, store))
    const eventsByCondition = new Map<Term, number[]>()
    for (const { position, condition } of candidatesFor(this, types, wanted, at)) {
      append(eventsByCondition, condition, family.firstEvent + position)
    }
    return terms.or([...eventsByCondition].map(([condition, events]) => terms.and([condition, terms.happens(events)])))
  }
}
