import { type Bits, constantBits, equal } from '../../logic/circuit/arithmetic.js'
import { type Circuit, HIGH, LOW, not, type Wire } from '../../logic/circuit/circuit.js'
import { Encoding, inRange } from '../../logic/circuit/encoding.js'
import type { Rule, System } from '../../logic/system.js'
import type { Range, Term } from '../../logic/term.js'
import { bitsFor } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { rewriter } from '../../logic/traversal.js'
import { isExact } from '../limits.js'
import { CheckStopped } from '../rejection.js'
import type { DiagramFact, Fact } from './facts.js'

const TRUTH: Range = { min: 0, max: 1 }

/** The conditions of which a fact says that at most one holds, if that is what it says. */
export function rivalsIn(terms: Terms, fact: Fact): readonly Term[] | undefined {
  const node = fact.kind === 'term' ? terms.nodes[fact.term] : undefined
  if (node?.op !== 'le' || terms.constantValue(node.args[1]) !== 1) return undefined
  const { op, args } = terms.nodes[node.args[0]]
  return op === 'add' && args.every((arg) => terms.nodes[arg].min === 0 && terms.nodes[arg].max === 1)
    ? args
    : undefined
}

/** For each of `wires`, whether it is high together with an earlier one, or with `taken`. */
export function clashes(circuit: Circuit, wires: readonly Wire[], taken: Wire = LOW): Wire[] {
  let earlier = taken
  return wires.map((wire) => {
    const clash = circuit.and(wire, earlier)
    earlier = circuit.or(earlier, wire)
    return clash
  })
}

/** One state of a system, as wires of a circuit. */
export class StateWires {
  readonly #facts = new Map<Fact, Wire>()

  /** `value` gives a term's bits in this state, as a cell of that range would hold them. */
  constructor(
    readonly circuit: Circuit,
    readonly system: System,
    readonly value: (term: Term, range: Range) => Bits,
  ) {}

  static of(circuit: Circuit, system: System, bits: readonly Bits[]): StateWires {
    const encoding = new Encoding(circuit, system.terms, (cell) => bits[cell])
    return new StateWires(circuit, system, (term, range) => encoding.value(term, range))
  }

  /** A state whose bits are new inputs, save for those of the `fixed` cells. */
  static free(circuit: Circuit, system: System, fixed: ReadonlyMap<number, number> = new Map()): StateWires {
    const bits = system.cells.map((range, cell) => {
      const [value, length] = [fixed.get(cell), bitsFor(range)]
      return value === undefined
        ? Array.from({ length }, () => circuit.input())
        : constantBits(value - range.min, length)
    })
    return StateWires.of(circuit, system, bits)
  }

  /** For each cell, that its bits spell one of its values. */
  ranges(): Wire[] {
    return this.system.cells.map((range, cell) => inRange(this.circuit, this.bits(cell), range))
  }

  /**
   * The state after an event, which means something only where the guard holds. The updates are put into each term
   * before it is encoded, so that most of what the event leaves true is simplified away.
   */
  after({ updates }: Rule): StateWires {
    const { terms } = this.system
    const values = new Map(updates.map(({ cell, value }) => [cell, value]))
    const updated = rewriter(terms, (node) => (node.op === 'cell' ? values.get(node.cell) : undefined))
    return new StateWires(this.circuit, this.system, (term, range) => {
      const known = terms.nodes.length
      const result = updated(term)
      if (terms.nodes.slice(known).every(isExact)) return this.value(result, range)
      throw new CheckStopped('a proof leads to numbers that are too large to be exact')
    })
  }

  bits(cell: number): Bits {
    const { terms, cells } = this.system
    return this.value(terms.cell(cell, cells[cell]), cells[cell])
  }

  truth(term: Term): Wire {
    return this.value(term, TRUTH)[0]
  }

  fact(fact: Fact): Wire {
    const wire = this.#facts.get(fact) ?? this.#encode(fact)
    this.#facts.set(fact, wire)
    return wire
  }

  #encode(fact: Fact): Wire {
    const { circuit, system } = this
    if (fact.kind === 'diagram') return this.#diagram(fact)
    if (fact.kind === 'term') {
      const rivals = rivalsIn(system.terms, fact)?.map((rival) => this.truth(rival))
      return rivals ? not(circuit.any(clashes(circuit, rivals))) : this.truth(fact.term)
    }
    const bits = fact.cells.map((cell) => this.bits(cell))
    const matches = (value: number, column: number): Wire =>
      equal(circuit, bits[column], constantBits(value - system.cells[fact.cells[column]].min, bits[column].length))
    const rows = Array.from({ length: fact.rows.size }, (_, row) => Array.from(fact.rows.row(row), matches))
    return circuit.any(rows.map((row) => circuit.all(row)))
  }

  #diagram({ tests, nodes, root }: DiagramFact): Wire {
    const outcomes = tests.map(({ cell, bit }) => this.bits(cell)[bit])
    const wires = [LOW, HIGH]
    for (let at = 0; at < nodes.length; at += 3) {
      wires.push(this.circuit.choose(outcomes[nodes[at]], wires[nodes[at + 2]], wires[nodes[at + 1]]))
    }
    return wires[root]
  }
}
