import type { Dynamics } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { valuesOf } from '../../logic/term.js'
import { cellsRead, rewriter } from '../../logic/traversal.js'
import type { Condition, Effect } from './effects.js'

/** A cell with more values than this is not split into cases. */
const MAX_CASES = 256
/** No more cases are made once the guards rewritten for them have read this many cells in all. */
const MAX_WORK = 1_000_000

/** That a cell has one value. */
export interface Pin {
  /** The comparison that says so. */
  readonly term: Term
  /** Rewrites a term for states in which it holds. */
  simplify(term: Term): Term
}

/**
 * Ties effects to their guards. Where `table[cursor]` is tested and `cursor` moved on, a relaxation would let the
 * test look at one entry and the move start from another, unless both are worked out for each value of `cursor`.
 */
export class Pins {
  readonly #dynamics: Dynamics
  readonly #reads = new Map<Term, readonly number[]>()
  readonly #pins = new Map<Term, Pin>()
  #work = 0

  constructor(dynamics: Dynamics) {
    this.#dynamics = dynamics
  }

  /** An effect that computes its value from one cell of its guard, as one effect for each value of that cell. */
  cases(effect: Effect): Effect[] {
    const { terms, cells } = this.#dynamics
    if (terms.nodes[effect.value].args.length === 0) return [effect]
    const [cell, other] = this.#cellsRead(effect.value)
    if (other !== undefined || !this.#isWorthPinning(effect.event, cell)) return [effect]
    return valuesOf(cells[cell]).map((value) => {
      const term = terms.is(terms.cell(cell, cells[cell]), value)
      const condition = { term, holds: true, outer: effect.condition }
      return { event: effect.event, condition, value: this.#pin(term, cell, value).simplify(effect.value) }
    })
  }

  /** A value that the effect's condition gives to a cell of its guard. */
  of({ event, condition }: Effect): Pin | undefined {
    const { nodes } = this.#dynamics.terms
    for (let part: Condition | undefined = condition; part; part = part.outer) {
      const test = nodes[part.term]
      if (!part.holds || test.op !== 'eq') continue
      const [left, right] = [nodes[test.args[0]], nodes[test.args[1]]]
      if (left.op === 'cell' && right.op === 'constant' && this.#isWorthPinning(event, left.cell)) {
        return this.#pin(part.term, left.cell, right.value)
      }
    }
    return undefined
  }

  #isWorthPinning(event: number, cell: number): boolean {
    const { cells, events } = this.#dynamics
    if (this.#work > MAX_WORK || cells[cell].max - cells[cell].min >= MAX_CASES) return false
    const reads = this.#cellsRead(events[event].guard)
    this.#work += reads.length
    return reads.includes(cell)
  }

  #pin(term: Term, cell: number, value: number): Pin {
    const { terms } = this.#dynamics
    const pin = this.#pins.get(term) ?? {
      term,
      simplify: rewriter(terms, (node) =>
        node.op === 'cell' && node.cell === cell ? terms.constant(value) : undefined,
      ),
    }
    this.#pins.set(term, pin)
    return pin
  }

  #cellsRead(term: Term): readonly number[] {
    const reads = this.#reads.get(term) ?? cellsRead(this.#dynamics.terms, [term])
    this.#reads.set(term, reads)
    return reads
  }
}
