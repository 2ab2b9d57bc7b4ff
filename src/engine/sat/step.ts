import { cellTestOf } from '../../logic/cell-test.js'
import type { Dynamics } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { conjuncts } from '../../logic/traversal.js'
import { branchesOf } from './branches.js'
import { Encoder } from './encoder.js'
import type { Gates } from './gates.js'
import { type Definition, Integer, Unknown } from './integer.js'
import { type Literal, NO, negate, YES } from './literal.js'
import { Probe } from './probe.js'

/** A state about which nothing is assumed. */
export class FreeState extends Encoder {
  /** The cells that the problem mentions so far. */
  readonly unknowns: ReadonlyMap<number, Unknown>

  constructor(gates: Gates, { terms, cells }: Dynamics, onMention?: (cell: number, unknown: Unknown) => void) {
    const unknowns = new Map<number, Unknown>()
    super(gates, terms, (cell) => {
      const unknown = new Unknown(gates, cells[cell])
      unknowns.set(cell, unknown)
      onMention?.(cell, unknown)
      return unknown
    })
    this.unknowns = unknowns
  }

  /** The state in the last model, as like `usual` as the model allows. */
  read(usual: Int32Array): Int32Array {
    const state = usual.slice()
    for (const [cell, unknown] of this.unknowns) state[cell] = unknown.value(usual[cell])
    return state
  }
}

/**
 * One event, or none, after a moment. An event enters the problem only once something is asked about a cell that it
 * writes: until then it cannot be told from doing nothing.
 */
export class Step {
  readonly after: Encoder
  readonly #selectors = new Map<number, Literal>()
  #someSelected = NO

  constructor(
    private readonly dynamics: Dynamics,
    private readonly before: Encoder,
    private readonly guards: 'whole' | 'on-demand',
  ) {
    const { writes } = Probe.of(dynamics)
    const { gates } = before
    const makeCell = (cell: number): Integer =>
      writes[cell].length === 0 ? before.cell(cell) : new Integer(gates, dynamics.cells[cell], () => this.#next(cell))
    this.after = new Encoder(gates, dynamics.terms, makeCell)
  }

  /** The event in the last model. */
  chosen(): number | undefined {
    for (const [event, selector] of this.#selectors) if (this.before.gates.solver.isTrue(selector)) return event
    return undefined
  }

  /** Makes the event wait for its whole guard. Until then it waits only for the guard's tests of single cells. */
  enforceGuard(event: number): void {
    this.#require(event, this.dynamics.events[event].guard)
  }

  /** True if the event is the one that happens. */
  selector(event: number): Literal {
    let selector = this.#selectors.get(event)
    if (selector === undefined) {
      const { gates } = this.before
      selector = gates.solver.variable()
      this.#selectors.set(event, selector)
      this.#someSelected = gates.exclude(selector, this.#someSelected)
      const { terms, events } = this.dynamics
      if (this.guards === 'whole') this.enforceGuard(event)
      else
        for (const part of conjuncts(terms, events[event].guard))
          if (cellTestOf(terms, part)) this.#require(event, part)
    }
    return selector
  }

  #require(event: number, condition: Term): void {
    this.before.gates.solver.add([negate(this.selector(event)), this.before.truth(condition)])
  }

  #next(cell: number): Definition {
    const { before } = this
    const { gates } = before
    const branches = Probe.of(this.dynamics).writes[cell].flatMap(({ event, update }) =>
      branchesOf(before.terms, update).map(({ condition, value }) => ({
        event,
        condition,
        value: before.integer(value),
      })),
    )
    // Events that write under one condition share a gate, so the solver need not try them one by one.
    const anyOf = (outcome: (value: Integer) => Literal): Literal => {
      const byCondition = new Map<Term, Literal[]>()
      for (const { event, condition, value } of branches) {
        const result = outcome(value)
        if (result === NO) continue
        const ways = byCondition.get(condition) ?? []
        byCondition.set(condition, ways)
        ways.push(gates.and([this.selector(event), result]))
      }
      return gates.or([...byCondition].map(([condition, ways]) => gates.and([before.truth(condition), gates.or(ways)])))
    }
    const isWritten = anyOf(() => YES)
    const ask = (question: (value: Integer) => Literal): Literal =>
      gates.or([anyOf(question), gates.and([question(before.cell(cell)), negate(isWritten)])])
    return {
      equals: (value) => ask((number) => number.equals(value)),
      atMost: (bound) => ask((number) => number.atMost(bound)),
      bit: (position) => ask((number) => number.bits(position)),
    }
  }
}
