import { Circuit, type Wire } from '../../../logic/circuit/circuit.js'
import type { State } from '../../../logic/evaluate.js'
import type { Rule } from '../../../logic/system.js'
import type { Term } from '../../../logic/term.js'
import { bitsFor } from '../../../logic/term.js'
import { type DiagramFact, type Fact, fixedValues } from '../facts.js'
import type { Setting } from '../method.js'
import { StateWires } from '../state-wires.js'
import { type Diagram, Diagrams, EMPTY, FULL } from './diagrams.js'

/**
 * Turns conditions and events into diagrams, by way of a circuit, with the bits in the order of `tests`. Terms are read
 * with the values that known facts fix, so their diagrams are right only where those facts hold.
 */
export class Translation {
  readonly diagrams: Diagrams
  /** By cell and bit. */
  readonly #levels: number[][]
  readonly #wires: StateWires
  readonly #ofNode = new Map<number, Diagram>([[0, EMPTY]])

  constructor({ system, known, checkpoint }: Setting, tests: DiagramFact['tests']) {
    this.diagrams = new Diagrams(checkpoint)
    this.#wires = StateWires.free(new Circuit(), system, fixedValues(known))
    let unlisted = tests.length
    this.#levels = system.cells.map((range) => Array.from({ length: bitsFor(range) }, () => 2 * unlisted++))
    for (const [place, { cell, bit }] of tests.entries()) this.#levels[cell][bit] = 2 * place
    for (const [cell, levels] of this.#levels.entries()) {
      for (const [bit, wire] of this.#wires.bits(cell).entries()) {
        if (wire > 1) this.#ofNode.set(wire >> 1, this.diagrams.variable(levels[bit]))
      }
    }
  }

  ranges(): Diagram[] {
    return this.#wires.ranges().map((wire) => this.#ofWire(wire))
  }

  truth(term: Term): Diagram {
    return this.#ofWire(this.#wires.truth(term))
  }

  fact(fact: Fact): Diagram {
    const { diagrams } = this
    if (fact.kind === 'term') return this.#ofWire(this.#wires.fact(fact))
    if (fact.kind === 'rows') {
      const rows = Array.from({ length: fact.rows.size }, (_, row) => this.#row(fact.cells, fact.rows.row(row)))
      return rows.reduce((any, row) => diagrams.choose(row, FULL, any), EMPTY)
    }
    const { nodes } = fact
    const outcomes = fact.tests.map(({ cell, bit }) => diagrams.variable(this.#levels[cell][bit]))
    const made = [EMPTY, FULL]
    for (let at = 0; at < nodes.length; at += 3) {
      made.push(diagrams.choose(outcomes[nodes[at]], made[nodes[at + 2]], made[nodes[at + 1]]))
    }
    return made[fact.root]
  }

  /** An event, as far as it writes to the `watched` cells. */
  step(rule: Rule, watched: ReadonlySet<number>): Diagram {
    const { diagrams } = this
    const guard = this.truth(rule.guard)
    if (guard === EMPTY) return EMPTY
    const after = this.#wires.after(rule)
    const writes = rule.updates
      .filter(({ cell }) => watched.has(cell))
      .flatMap(({ cell }) => after.bits(cell).map((wire, bit) => ({ wire, level: this.#levels[cell][bit] + 1 })))
      .sort((a, b) => b.level - a.level)
    return writes.reduce((step, { wire, level }) => {
      const bit = diagrams.variable(level)
      return diagrams.and(diagrams.choose(this.#ofWire(wire), bit, diagrams.not(bit)), step)
    }, guard)
  }

  stateWith(highLevels: ReadonlySet<number>): State {
    return this.#wires.system.cells.map(({ min }, cell) =>
      this.#levels[cell].reduce((value, level, bit) => (highLevels.has(level) ? value + 2 ** bit : value), min),
    )
  }

  #row(cells: readonly number[], values: Int32Array): Diagram {
    const { diagrams } = this
    const bits = cells.flatMap((cell, column) => {
      const offset = values[column] - this.#wires.system.cells[cell].min
      return this.#levels[cell].map((level, bit) =>
        (offset >>> bit) & 1 ? diagrams.variable(level) : diagrams.not(diagrams.variable(level)),
      )
    })
    return diagrams.all(bits)
  }

  #ofWire(wire: Wire): Diagram {
    const { left, right } = this.#wires.circuit
    const made = this.#ofNode
    const signed = (part: Wire): Diagram => {
      const diagram = made.get(part >> 1) as Diagram
      return part & 1 ? this.diagrams.not(diagram) : diagram
    }
    for (const pending = [wire >> 1]; pending.length > 0; ) {
      const node = pending[pending.length - 1]
      if (made.has(node)) pending.pop()
      else if (!made.has(left[node] >> 1)) pending.push(left[node] >> 1)
      else if (!made.has(right[node] >> 1)) pending.push(right[node] >> 1)
      else made.set(node, this.diagrams.and(signed(left[node]), signed(right[node])))
    }
    return signed(wire)
  }
}
