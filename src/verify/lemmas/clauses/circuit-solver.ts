import type { Checkpoint } from '../../../base/checkpoint.js'
import { type Circuit, HIGH, LOW, not, type Wire } from '../../../logic/circuit/circuit.js'
import { CheckStopped } from '../../rejection.js'
import type { Pigeonholes } from './pigeonholes.js'
import { type Literal, SatSolver, type Theory } from './sat-solver.js'

/** A circuit cannot tell its gates apart far beyond this. */
const MAX_GATES = 2 ** 24

/** Counting is brought in only for a question that so many conflicts have not settled. */
const PLAIN_CONFLICTS = 30

/** How many of the gates behind a question are tried before all others. */
const FOCUS = 400

/** Puts questions about a circuit to the SAT solver, which is told only of the gates that they reach. */
export class CircuitSolver {
  /** The part of `size` that `require` brought in. */
  requiredSize = 0
  readonly #solver: SatSolver
  readonly #variables = new Map<number, Literal>()

  constructor(
    private readonly circuit: Circuit,
    checkpoint: Checkpoint,
  ) {
    this.#solver = new SatSolver(checkpoint)
    this.require(HIGH)
  }

  get size(): number {
    return this.#variables.size
  }

  require(wire: Wire): void {
    const before = this.size
    this.#solver.add([this.#literal(wire)])
    this.requiredSize += this.size - before
  }

  /** Inputs under which all of `given` are high, and one of `options`. */
  satisfy(
    given: readonly Wire[],
    options: readonly Wire[],
    pigeonholes: () => Pigeonholes,
  ): ((input: Wire) => boolean) | undefined {
    if (this.circuit.size > MAX_GATES) throw new CheckStopped('a proof needs more gates than the checker can hold')
    if (given.includes(LOW)) return undefined
    const solver = this.#solver
    const question = {
      given: given.map((wire) => this.#literal(wire)),
      options: options.map((wire) => this.#literal(wire)),
      focus: (option: number): Literal[] => this.#behind([options[option], given[0]]),
    }
    let answer = solver.solve({ ...question, patience: PLAIN_CONFLICTS })
    if (answer === 'unknown') answer = solver.solve({ ...question, theory: this.#counting(pigeonholes()) })
    if (answer !== 'satisfiable') return undefined
    return (input) => this.#variables.has(input >> 1) && solver.model[this.#literal(input)] > 0
  }

  #counting(pigeonholes: Pigeonholes): Theory {
    const literals = pigeonholes.wires.map((wire) => this.#literal(wire))
    return (values) => pigeonholes.shortage((place) => values[literals[place]] < 0)?.map((place) => literals[place])
  }

  /** The variables nearest to some wires, nearest first. */
  #behind(wires: readonly Wire[]): Literal[] {
    const { left, right } = this.circuit
    const nodes = new Set(wires.map((wire) => wire >> 1))
    for (const node of nodes) if (nodes.size < FOCUS) nodes.add(left[node] >> 1).add(right[node] >> 1)
    return Array.from(nodes, (node) => this.#literal(2 * node))
  }

  #literal(wire: Wire): Literal {
    const known = this.#variables.get(wire >> 1)
    if (known !== undefined) return known ^ (wire & 1)
    const { left, right } = this.circuit
    const pending = [wire >> 1]
    while (pending.length > 0) {
      const node = pending[pending.length - 1]
      const isGate = this.circuit.isGate(node)
      if (isGate && !this.#variables.has(left[node] >> 1)) pending.push(left[node] >> 1)
      else if (isGate && !this.#variables.has(right[node] >> 1)) pending.push(right[node] >> 1)
      else this.#define(pending.pop() as number)
    }
    return this.#literal(wire)
  }

  #define(node: number): void {
    const output = this.#solver.variable()
    this.#variables.set(node, output)
    if (!this.circuit.isGate(node)) return
    const [a, b] = [this.#literal(this.circuit.left[node]), this.#literal(this.circuit.right[node])]
    this.#solver.add([not(output), a])
    this.#solver.add([not(output), b])
    this.#solver.add([output, not(a), not(b)])
  }
}
