import type { Dynamics } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import type { Task } from '../solver.js'
import { addCounting, groupIn } from './counting.js'
import type { Encoder } from './encoder.js'
import { Gates } from './gates.js'
import type { Layer } from './layer.js'
import { type Literal, negate } from './literal.js'
import { Probe } from './probe.js'
import { FreeState, Step } from './step.js'

export type End = 'before' | 'after'

/** Without an event, the two states are the same. */
export interface Transition {
  readonly before: Int32Array
  readonly event: number | undefined
  readonly after: Int32Array
}

export interface Fact {
  readonly term: Term
  readonly layer: Layer
}

/**
 * One step from any state, as a SAT problem that grows with the questions put to it. Each end of the step is confined
 * by layers of facts. A fact is added only once a model breaks it.
 */
export class StepProblem {
  readonly gates = new Gates()
  readonly solver = this.gates.solver
  readonly before: FreeState
  readonly after: Encoder
  readonly step: Step
  /** Assume this to begin in a start state. */
  readonly atStart = this.solver.variable()
  readonly facts: Record<End, Map<Term, Fact>> = { before: new Map(), after: new Map() }
  /** The facts that the solver counts with. */
  protected readonly groups: Fact[] = []
  readonly #newCells: number[] = []
  readonly #usual: Int32Array

  constructor(
    readonly dynamics: Dynamics,
    private readonly layers: Record<End, readonly Layer[]>,
  ) {
    const { low, high, rest } = Probe.of(dynamics).startBox
    const requireAtStart = (literal: Literal): void => this.solver.add([negate(this.atStart), literal])
    this.before = new FreeState(this.gates, dynamics, (cell, unknown) => {
      this.#newCells.push(cell)
      requireAtStart(unknown.atLeast(low[cell]))
      requireAtStart(unknown.atMost(high[cell]))
    })
    for (const term of rest) requireAtStart(this.before.truth(term))
    for (const cell of low.keys()) if (low[cell] > high[cell]) this.before.cell(cell)
    this.step = new Step(dynamics, this.before, 'on-demand')
    this.after = this.step.after
    this.#usual = low.map((value, cell) => Math.min(value, dynamics.cells[cell].max))
  }

  /** A step that meets the assumptions. Cells that the problem does not mention are as at the start. */
  *solve(assumptions: readonly Literal[]): Task<Transition | undefined> {
    for (;;) {
      for (const cell of this.#newCells.splice(0))
        for (const layer of this.layers.before) this.#addNew('before', layer, layer.about?.(cell) ?? [])
      if (!(yield* this.solver.solve(this.assumed(assumptions)))) return undefined
      const transition = this.#readOrRefine()
      if (transition) return transition
    }
  }

  /** Adds facts that the state breaks, and tells whether any was new. */
  addBroken(end: End, state: Int32Array): boolean {
    // A listed fact, such as a group, often says as much as thousands of pairs.
    const layers = this.layers[end]
    for (const layer of [...layers.filter(({ listed }) => listed), ...layers.filter(({ listed }) => !listed)]) {
      // A listed forward layer that holds before a step holds after it.
      if (layer.listed && layer.direction === 'forward' && end === 'after') continue
      const broken = layer.brokenBy(state).filter((term) => !this.facts[end].has(term))
      if (end === 'before' && broken.some((term) => groupIn(this.dynamics.terms, term))) this.#addGroups()
      this.#addNew(end, layer, broken)
      if (broken.length > 0) return true
    }
    return false
  }

  protected assumed(assumptions: readonly Literal[]): readonly Literal[] {
    return assumptions
  }

  protected add(end: End, fact: Fact): void {
    this.facts[end].set(fact.term, fact)
    this.solver.add([this[end].truth(fact.term)])
  }

  #addNew(end: End, layer: Layer, terms: readonly Term[]): void {
    for (const term of terms) if (!this.facts[end].has(term)) this.add(end, { term, layer })
  }

  /** Counting needs all of the at-most-one groups together, and the listed clauses, which close the ways out. */
  #addGroups(): void {
    const listed = this.layers.before.flatMap((layer) => (layer.listed ?? []).map((term) => ({ term, layer })))
    const groups: (readonly Term[])[] = []
    for (const fact of listed) {
      if (this.facts.before.has(fact.term)) continue
      const members = groupIn(this.dynamics.terms, fact.term)
      if (members) {
        this.facts.before.set(fact.term, fact)
        this.groups.push(fact)
        this.solver.add([this.before.truth(fact.term)])
        groups.push(members)
      } else if (this.dynamics.terms.nodes[fact.term].op === 'not') this.add('before', fact)
    }
    addCounting(this.dynamics, this.before, groups)
  }

  /** The step in the last model, unless it is none or breaks a fact. Then the problem is told so. */
  #readOrRefine(): Transition | undefined {
    const before = this.before.read(this.#usual)
    const event = this.step.chosen()
    const probe = Probe.of(this.dynamics).load(before)
    if (event !== undefined && !probe.isEnabled(event)) {
      this.step.enforceGuard(event)
      return undefined
    }
    const after = event === undefined ? before : probe.after(event)
    const isBroken = this.addBroken('before', before) || (event !== undefined && this.addBroken('after', after))
    return isBroken ? undefined : { before, event, after }
  }
}
